"""The n-grams that a system gets wrong."""
