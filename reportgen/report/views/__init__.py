"""The report's views. Each has a module that declares its `VIEW`, and a template of the same name."""

# In the order of the page's tabs.
NAMES = (
    "overview",
    "system",
    "compare",
    "checkpoints",
    "breakdowns",
    "segments",
    "scorecard",
    "judge",
    "review",
    "methods",
)
