"""What comes with the texts: each module adds one kind to a joined bundle."""
