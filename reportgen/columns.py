"""The tables' own columns. Export lays the tables out by these, and no imported metric may take one's name."""

from collections.abc import Collection

from reportgen.labels.word_order import ORDER_MEASURES

RANK_COLUMNS = ("rank_best", "rank_worst", "cluster")
# Table -> the columns that it opens with in every release, by which a file is known as ours. New columns follow them.
FIRST_COLUMNS = {
    "systems": ("system", *RANK_COLUMNS),
    "segments": ("system", "segment", "hyp", "ref", "ref_number"),
    "words": ("system", "segment", "side", "start", "end", "text", "lemma"),
    "ngrams": ("system", "method", "direction", "rank", "ngram", "weight", "occurrences", "counterpart", "classes"),
    "classes": ("system", "class", "word_class", "count", "rate", "rate_low", "rate_high", "delta", "p"),
    "problems": ("system", "segment", "check", "side", "start", "end", "detail"),
    "hints": ("system", "segment", "check", "side", "start", "end", "detail"),
    "changes": ("system", "baseline", "segment", "direction", "rank", "reason", "evidence", "count", "segments"),
    "pairs": ("system_a", "system_b", "metric", "delta", "p", "wins", "ties", "losses"),
}
SEGMENT_COLUMNS_LAST = ("ter_ops", "ter_shifts", "terp_cost", "terp_ops", "terp_shifts", *ORDER_MEASURES, "checks")
# What the page can sort and filter the segments by, besides the metrics.
SUSPICION, LENGTH_DIFFERENCE = "suspicion", "length_difference"
UNSHARED = "unshared_words"  # only without a reference


def free_column(name: str, metrics: Collection[str], prefix: str = "segment_") -> str:
    """A column's name, with a prefix if imported scores have it: they were free to take it in an earlier release."""
    while name in metrics:
        name = prefix + name
    return name


def risk_column(metrics: Collection[str]) -> str:
    return free_column("risk", metrics, prefix="error_")


def interval_columns(metric: str) -> tuple[str, str]:
    return f"{metric}_low", f"{metric}_high"


def reserved_names(own_metrics: Collection[str], imported_metrics: Collection[str]) -> set[str]:
    intervals = [column for metric in (*own_metrics, *imported_metrics) for column in interval_columns(metric)]
    fixed = (*FIRST_COLUMNS["systems"], *FIRST_COLUMNS["segments"], *SEGMENT_COLUMNS_LAST, SUSPICION, LENGTH_DIFFERENCE)
    return {*own_metrics, *intervals, *fixed}
