"""Recurring errors: what a system keeps writing, what was expected, and the source's words."""
