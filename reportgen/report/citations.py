"""BibTeX for the methods that one report used."""

import re
from importlib.resources import files

from reportgen.results import Results

# Keys of templates/references.bib.
_OF_METRIC = {
    "bleu": "papineni2002bleu",
    "spbleu": "goyal2022flores",
    "chrf": "popovic2015chrf",
    "chrf++": "popovic2017chrf",
    "ter": "snover2006ter",
    "hter": "snover2006ter",
    "terrorcat": "fishel2012terrorcat",
}
_OF_WORD_LABELS = ("snover2008terp", "popovic2011hjerson", "popovic2019multiple", "fishel2011addicter")


def bibtex(results: Results) -> str:
    bibliography = files("reportgen.templates").joinpath("references.bib").read_text("utf-8")
    cited = _cited_keys(results)
    return "".join(entry[0] for entry in re.finditer(r"@\w+\{(\w+),[^@]*", bibliography) if entry[1] in cited)


def _cited_keys(results: Results) -> set[str]:
    metrics, options = results.standings.metrics, results.options
    has_pairs = len(results.systems) > 1
    is_used = {
        "post2018sacrebleu": any(metric.signature for metric in metrics.values()),
        **dict.fromkeys(_OF_WORD_LABELS, results.has_reference),
        "akabe2014discriminative": results.has_reference and results.shows_text,
        "koehn2004bootstrap": True,  # intervals come from the bootstrap, whatever the test
        "riezler2005randomization": has_pairs and options.test == "randomization",
        "holm1979sequentially": has_pairs and options.holm,
    }
    return {key for name, key in _OF_METRIC.items() if name in metrics} | {key for key in is_used if is_used[key]}
