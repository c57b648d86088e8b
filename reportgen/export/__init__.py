"""Writes results as tables and in the original programs' formats, and a run as a plain run folder."""
