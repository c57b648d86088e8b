"""What is wrong with each word and segment."""
