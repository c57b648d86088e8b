"""Shipped tables and models. NOTICE.md credits their sources."""
