"""The metrics. Each is declared as a `MetricSpec` among the `METRICS` of one module."""

# Metric -> its module, in the order of the tables' columns. The names stand here so that --help need not load numba.
MODULE_OF = {
    "human": "people",
    "rankings": "people",
    "hter": "ter",
    "terrorcat": "terrorcat",
    "bleu": "bleu",
    "chrf": "chrf",
    "ter": "ter",
    "terp": "edit_rates",
    "wer": "edit_rates",
    "rper": "edit_rates",
    "hper": "edit_rates",
    "addicter": "edit_rates",
    "infl": "class_rates",
    "reord": "class_rates",
    "miss": "class_rates",
    "ext": "class_rates",
    "lex": "class_rates",
    "chrf++": "chrf",
    "spbleu": "bleu",
}
