"""Jinja2 templates of the report, a file per section."""
