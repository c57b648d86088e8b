"""Limits on input, set well above real use. docs/inputs.md states them."""

# The kernels keep positions in 15 bits and edit distances in 16.
MAX_SEGMENT_TOKENS = 20_000
