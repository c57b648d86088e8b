"""What the report calls things. No internal name reaches a reader."""

from reportgen.rank.word_scores import CLASS_LABELS

METRIC_HINTS = {
    "human": "The mean of people's scores.",
    "rankings": "The share of people's comparisons that the system won.",
    "hter": "Edits between each output and its own post-edit, per 100 words.",
    "terrorcat": "How often the output would beat another system's, judged by its errors. 0.5 is average.",
    "bleu": "Word sequences shared with the reference.",
    "chrf": "Letter sequences shared with the reference.",
    "ter": "Edits that turn the output into the reference, per 100 words.",
    "terp": "Like TER, with weighted edits; other word forms and synonyms are free.",
    "wer": "Like TER, but words cannot be moved.",
    "rper": "Reference words that the output lacks, in percent.",
    "hper": "Output words that the reference lacks, in percent.",
    "addicter": "Addicter's errors, weighted by how much meaning each kind costs, per 100 words.",
}
CLASS_HINTS = {
    "lex": "another word stands where the reference has one",
    "infl": "the right word in another form",
    "reord": "the right word in another place",
    "miss": "a reference word with nothing in its place",
    "ext": "an output word that replaces nothing",
}
# Method -> (its name, {error: (label, colour)}), errors in the order shown.
ERROR_METHODS = {
    "fraction": ("Error classes", {name: (CLASS_LABELS[name], name) for name in CLASS_HINTS}),
    "single": ("Single labels", {name: (CLASS_LABELS[name], name) for name in CLASS_HINTS}),
    "flag": (
        "Addicter",
        {
            "lex": ("Word choice", "lex"),
            "unk": ("Untranslated", "lex-light"),
            "form": ("Word form", "infl"),
            "owl": ("Moved far", "reord"),
            "ows": ("Swapped", "reord-light"),
            "missC": ("Missing content", "miss"),
            "missA": ("Missing function word", "miss-light"),
            "extra": ("Extra word", "ext"),
            "missP": ("Missing punctuation", "neutral"),
            "extraP": ("Extra punctuation", "ext-light"),
        },
    ),
    "edit": (
        "TERp edits",
        {
            "S": ("Substituted", "lex"),
            "T": ("Same stem", "infl"),
            "Y": ("Synonym", "infl-light"),
            "P": ("Paraphrase", "neutral"),
            "shift": ("Shifted", "reord"),
            "D": ("Only in the reference", "miss"),
            "I": ("Only in the output", "ext"),
        },
    ),
}
WORD_CLASS_LABELS = {
    "content": "Content words", "function": "Function words", "number": "Numbers", "punctuation": "Punctuation",
    "NOUN": "Nouns", "PROPN": "Names", "VERB": "Verbs", "ADJ": "Adjectives", "ADV": "Adverbs", "AUX": "Auxiliaries",
    "PRON": "Pronouns", "DET": "Determiners", "ADP": "Prepositions", "CCONJ": "Conjunctions",
    "SCONJ": "Subordinators", "PART": "Particles", "INTJ": "Interjections", "NUM": "Numbers", "SYM": "Symbols",
    "PUNCT": "Punctuation", "X": "Other words",
}  # fmt: skip
NGRAM_METHODS = {
    "suspicion": "Most suspicious",
    "discriminative": "Discriminative model",
    "frequency": "Most frequent",
    "random": "Random",
}

# The beginning of a TerrorCat feature's name -> the kind of error that it is reported under.
_FEATURE_KINDS = {
    ("hjerson.lex", "addicter.lex", "terp.S", "terp.Y", "count.lex"): ("Word choice", "fraction:lex"),
    ("hjerson.infl", "addicter.form", "terp.T", "count.form"): ("Word form", "fraction:infl"),
    ("hjerson.reord", "addicter.ow", "terp.shift", "order.", "count.order", "count.shift"): (
        "Word order",
        "fraction:reord",
    ),
    (
        "hjerson.miss",
        "addicter.miss",
        "terp.D",
        "length.short",
        "count.missC",
        "count.numbers",
        "unmatched.reference",
    ): ("Missing words", "fraction:miss"),
    ("hjerson.ext", "addicter.extra", "terp.I", "length.long", "count.extra", "count.repeated", "unmatched.output"): (
        "Extra words",
        "fraction:ext",
    ),
    ("addicter.unk", "count.unk"): ("Untranslated words", "flag:unk"),
    ("count.punctuation",): ("Punctuation", "flag:missP"),
}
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


def feature_kind(name: str) -> tuple[str, str | None]:
    """A label, and the segment filter that shows it."""
    return next(
        (kind for starts, kind in _FEATURE_KINDS.items() if name.startswith(starts)), ("Overall likeness", None)
    )


def describe_feature(name: str) -> tuple[str, str | None]:
    """A label, and the segment filter that shows it."""
    origin, error, word_class = [*name.split(".", 2), "", ""][:3]
    method, method_label = _FEATURE_METHODS.get(origin, ("", ""))
    if not method or error not in ERROR_METHODS[method][1]:
        return _FEATURE_LABELS.get(name, name), feature_kind(name)[1]
    if method == "flag" and error in ("missA", "missP", "extraP"):  # the error's name already says which words
        word_class = ""
    of_class = (
        f": {WORD_CLASS_LABELS[word_class].lower() if word_class in WORD_CLASS_LABELS else word_class}"
        if word_class
        else ""
    )
    return f"{ERROR_METHODS[method][1][error][0]}{of_class} ({method_label})", f"{method}:{error}"
