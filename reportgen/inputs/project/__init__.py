"""Finds the languages of a program among its files of strings, in a folder or as listed."""
