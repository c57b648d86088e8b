"""What a reader needs to repeat the analysis: signatures, settings, input hashes and versions."""

import hashlib
from importlib.metadata import version
from pathlib import Path

from reportgen.ngrams.review import fingerprint
from reportgen.rank.significance import sample_count
from reportgen.read.run import reference_name
from reportgen.report.context import Context
from reportgen.report.table import Heading, Row, Table
from reportgen.results import Results
from reportgen.version import __version__

_LIBRARIES = ("sacrebleu", "spacy", "simplemma", "PyStemmer", "numpy", "numba", "plotly")
_TEST_NAMES = {"bootstrap": "paired bootstrap", "randomization": "approximate randomisation"}


def _facts(caption: str, corner: str, column: str, facts: dict[str, str], note: str = "") -> Table:
    return Table(
        caption,
        corner,
        [Heading(column, is_text=True)],
        [Row(Heading(name), [value]) for name, value in facts.items()],
        note,
    )


def describe_test(results: Results) -> str:
    options = results.options
    samples = sample_count(options, len(results.systems))
    correction = "Holm's correction" if options.holm else "no correction for the number of pairs"
    return (
        f"{_TEST_NAMES[options.test]}, two-sided, {samples:,} samples of {options.resample}s, seed {options.seed}, "
        f"{correction}"
    )


def provenance_tables(context: Context) -> list[Table]:
    results = context.results
    run, options, corpus = results.run, results.options, results.words.corpus
    settings = {
        "Target language": (
            f"{corpus.language.code} ({'detected from the reference' if corpus.language.detected else 'given'})"
        ),
        **corpus.resources,
        "Letter case": "kept apart in the word analyses" if options.case_sensitive else "ignored in the word analyses",
        "Unicode": "as given" if options.no_normalize else "normalised to NFC",
        **results.words.setup.resources,
        "Addicter": "wide: leftover words are linked too" if options.addicter == "wide" else "strict: lemmas alone",
        "Significance": describe_test(results),
    }
    if results.terrorcat:
        model = f"the model {Path(options.model).name}" if options.model else "the shipped model"
        settings["TerrorCat"] = f"{model}, {results.terrorcat.model.features} features, {options.wins} wins"
    texts = {"source": run.source} if run.source else {}
    texts |= {reference_name(index): lines for index, lines in enumerate(run.references)}
    texts |= {f"output of {name}": lines for name, lines in run.systems.items()}
    hashes = {name: fingerprint(lines) for name, lines in texts.items()}
    hashes |= {
        path.name: _file_hash(path) for path in options.files if path.is_file() and path != Path(options.review or "")
    }
    signatures = {metric.label: metric.signature for metric in results.standings.metrics.values() if metric.signature}
    return [
        _facts("sacreBLEU signatures", "Metric", "Signature", signatures),
        _facts("Settings and resources", "Setting", "Value", settings),
        _facts(
            "Inputs",
            "Text",
            "SHA-256",
            hashes,
            "Of each text as analysed, in UTF-8 with a line feed after every segment.",
        ),
        _facts(
            "Versions", "Program", "Version", {"reportgen": __version__} | {name: version(name) for name in _LIBRARIES}
        ),
    ]


def _file_hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
