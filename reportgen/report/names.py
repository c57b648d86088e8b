"""What the report calls errors, phrase lists, TerrorCat's features and the reference."""

import re
from typing import NamedTuple

from reportgen.metrics.class_rates import CLASS_LABELS
from reportgen.run.model import Standard
from reportgen.stats.terrorcat_parts import family_of
from reportgen.text.tags import WORD_CLASS_LABELS

_FEATURE_LABELS = {
    "characters.precision": "Letter sequences not in the reference",
    "characters.recall": "Letter sequences of the reference missed",
    "length.short": "Shorter than the reference",
    "length.long": "Longer than the reference",
    "order.kendall": "Pairs of words out of order",
    "order.ulam": "Words that would have to move",
    "count.unk": "Count of untranslated words",
    "count.missC": "Count of missing content words",
    "count.form": "Count of words in another form",
    "count.order": "Count of misplaced words",
    "count.punctuation": "Count of differences in punctuation",
    "count.shift": "Count of shifts",
    "count.repeated": "Count of repeated content words",
    "count.numbers": "Count of missing numbers",
    "count.lex": "Count of other content words",
    "count.extra": "Count of extra content words",
    **{
        f"unmatched.{side}_by_{kind}": f"Unmatched {side} words, weighted by {kind}"
        for side in ("output", "reference")
        for kind in ("length", "rarity")
    },
    **{f"ngrams.precision{n}": f"{n}-word sequences not in the reference" for n in range(1, 5)},
    **{f"ngrams.recall{n}": f"{n}-word sequences of the reference missed" for n in range(1, 5)},
}
_FEATURE_METHODS = {"hjerson": ("fraction", "Hjerson"), "addicter": ("flag", "Addicter"), "terp": ("edit", "TERp")}
# These errors' names already say which words they are about.
_OF_ONE_WORD_CLASS = ("missA", "missP", "extraP")

# Longer phrases come first, since the first that matches is replaced.
_FOR_POST_EDITS = {
    "Differences from the reference": "Corrections",
    "differences from the reference": "corrections",
    "the gap to the reference": "the editing",
    "differences in": "corrections of",
    "Reference": "Post-edit",
    "reference": "post-edit",
}
_PHRASE = re.compile("|".join(rf"\b{phrase}" for phrase in _FOR_POST_EDITS))


class ErrorName(NamedTuple):
    label: str
    colour: str  # the name of a CSS variable


class ErrorMethod(NamedTuple):
    title: str
    errors: dict[str, ErrorName]  # in the order shown


_CLASSES = {name: ErrorName(label, colour=name) for name, label in CLASS_LABELS.items()}
ERROR_METHODS = {
    "fraction": ErrorMethod("Error classes", _CLASSES),
    "single": ErrorMethod("Single labels", _CLASSES),
    "flag": ErrorMethod(
        "Addicter",
        {
            "lex": ErrorName("Word choice", "lex"),
            "unk": ErrorName("Untranslated", "lex-light"),
            "form": ErrorName("Word form", "infl"),
            "owl": ErrorName("Moved far", "reord"),
            "ows": ErrorName("Swapped", "reord-light"),
            "missC": ErrorName("Missing content", "miss"),
            "missA": ErrorName("Missing function word", "miss-light"),
            "extra": ErrorName("Extra word", "ext"),
            "missP": ErrorName("Missing punctuation", "neutral"),
            "extraP": ErrorName("Extra punctuation", "ext-light"),
        },
    ),
    "edit": ErrorMethod(
        "TERp edits",
        {
            "S": ErrorName("Substituted", "lex"),
            "T": ErrorName("Same stem", "infl"),
            "Y": ErrorName("Synonym", "infl-light"),
            "P": ErrorName("Paraphrase", "neutral"),
            "shift": ErrorName("Shifted", "reord"),
            "D": ErrorName("Only in the reference", "miss"),
            "I": ErrorName("Only in the output", "ext"),
        },
    ),
}
NGRAM_METHODS = {
    "suspicion": "Most suspicious",
    "discriminative": "Discriminative model",
    "frequency": "Most frequent",
    "random": "Random",
}


def describe_feature(name: str) -> tuple[str, str | None]:
    """A TerrorCat feature's label, and the `error` filter of Segments that shows it."""
    origin, error, word_class = [*name.split(".", 2), "", ""][:3]
    method, method_label = _FEATURE_METHODS.get(origin, ("", ""))
    if not method or error not in ERROR_METHODS[method].errors:
        return _FEATURE_LABELS.get(name, name), family_of(name).error
    label = ERROR_METHODS[method].errors[error].label
    if word_class and error not in _OF_ONE_WORD_CLASS:
        label += f": {WORD_CLASS_LABELS[word_class].lower() if word_class in WORD_CLASS_LABELS else word_class}"
    return f"{label} ({method_label})", f"{method}:{error}"


def worded(standard: Standard, text: str) -> str:
    """Says "post-edit" for "reference" in a run against post-edits. Only for the report's own words, never a user's."""
    return _PHRASE.sub(lambda found: _FOR_POST_EDITS[found[0]], text) if standard is Standard.POST_EDITS else text
