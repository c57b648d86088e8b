"""Reads the user's files into a `Run`."""
