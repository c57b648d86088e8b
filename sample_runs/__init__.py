"""Small run folders that show what reportgen does."""
