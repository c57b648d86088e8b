"""A module per format, each making a `Bundle`."""
