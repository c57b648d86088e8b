"""Joins the bundles of several files into one, and turns that into a `Run`."""
