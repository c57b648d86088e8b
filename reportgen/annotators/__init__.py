"""`reportgen annotate`: the only code that opens a connection or loads a neural model. Only `cli` imports it."""
