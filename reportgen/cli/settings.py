"""The long options that mirror `Options`, in groups that the commands pick from."""

import argparse
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from reportgen.options import Options

if TYPE_CHECKING:
    from reportgen.read.run import Run

# Group -> option -> (placeholder, or None for a switch; help)
_GROUPS: dict[str, dict[str, tuple[str | None, str]]] = {
    "text": {
        "lang": ("CODE", "the target language (default: detected from the reference)"),
        "tokenize": (
            "HOW",
            "auto; none: split at white space only; characters: do not segment Chinese, Japanese or Thai",
        ),
        "spacy": ("PIPELINE", "take lemmas and tags from this spaCy pipeline"),
        "case_sensitive": (None, "make the word analyses tell 'The' from 'the'"),
        "no_normalize": (None, "do not normalise the text to Unicode NFC"),
        "undo_subwords": (None, "join subword pieces marked with @@ or U+2581"),
        "undo_escapes": (None, "turn Moses escapes such as &apos; back into characters"),
    },
    "word alignment": {
        "terp_params": ("FILE", "TERp's costs, from 'reportgen tune' or the original program (default: TERp-A)"),
        "paraphrases": ("FILE", "a paraphrase table in TERp's, Meteor's or PPDB's format"),
        "synonyms": ("PATH", "a WordNet folder or LibreOffice thesaurus (default: WordNet, for English)"),
        "stop_words": ("FILE", "words that TERp does not shift alone (default: spaCy's list)"),
        "addicter": ("MODE", "wide (default): also link wrong words to expected ones; strict: as the original"),
    },
    "ranking": {
        "rank_by": ("METRIC", "what orders the systems (default: human scores if given, else terrorcat)"),
        "baseline": ("NAME", "the system that the others are measured against"),
        "model": ("FILE", "a TerrorCat model from 'reportgen train'"),
        "wins": ("HOW", "count TerrorCat's wins weighted by confidence (default) or plain"),
        "test": ("TEST", "bootstrap (default) or randomization"),
        "resample": ("UNIT", "segment (default) or document"),
        "samples": ("N", "how many resamples (default: 1000)"),
        "holm": (None, "correct p-values for the number of pairs"),
    },
    "findings": {
        "oracle": ("METRIC", "what picks the best of an n-best list: bleu (default), ribes, chrf or ter"),
        "glossary": ("FILE", "source and target terms that outputs must use"),
        "review": ("FILE", "a review sheet exported from an earlier report"),
        "frequencies": ("FILE", "training-set word counts, for the breakdown by frequency"),
    },
    "report": {
        "title": ("TEXT", "the report's heading"),
        "anonymize": (None, "rename the systems, for blind review"),
        "no_text": (None, "leave out all sentences and n-grams, for confidential test sets"),
    },
    "work": {
        "seed": ("N", "for everything random (default: 12345)"),
        "jobs": ("N", "how many cores to use (default: all)"),
        "scheduler": ("ADDRESS", "run the alignments on this Dask cluster"),
    },
}


def add_settings(parser: argparse.ArgumentParser, *titles: str) -> None:
    """Add the named groups and 'work'. Defaults are None, so that reportgen.toml can fill in what was not given."""
    for title in (*titles, "work"):
        group = parser.add_argument_group(title)
        for name, (placeholder, description) in _GROUPS[title].items():
            flag = f"--{name.replace('_', '-')}"
            if placeholder is None:
                group.add_argument(flag, action="store_true", default=None, help=description)
            else:
                group.add_argument(flag, metavar=placeholder, type=int if placeholder == "N" else str, help=description)
    group.add_argument("--quiet", "-q", action="store_true", default=None, help="print no progress and no warnings")


def keywords(arguments: argparse.Namespace) -> dict[str, Any]:
    """The settings given on the command line, checked before any file is read."""
    given = {name: value for name, value in vars(arguments).items() if name in Options.names() and value is not None}
    Options.from_keywords(given)
    return given


def fill_from_run(arguments: argparse.Namespace, runs: Sequence["Run"]) -> None:
    """Take the command's own options from reportgen.toml where they were not given. Several runs have no say."""
    for name, value in runs[0].settings.items() if len(runs) == 1 else ():
        if getattr(arguments, name, "") is None:
            setattr(arguments, name, value)


def listed_names(given: str | Sequence[str] | None) -> list[str]:
    """An option that may be repeated and may hold commas."""
    lists = [given] if isinstance(given, str) else given or ()
    return [name.strip() for listed in lists for name in listed.split(",") if name.strip()]
