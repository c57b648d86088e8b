"""Styles and scripts that are inlined into every report."""
