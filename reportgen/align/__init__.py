"""Alignments of outputs with references. The kernels know only arrays."""
