"""What a reader needs to repeat the analysis: signatures, settings, input hashes and versions."""

from collections import Counter
from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path

from reportgen.options.declaration import Kind
from reportgen.report.table import Heading, Row, Table
from reportgen.results import Results
from reportgen.run.anonymize import without_names
from reportgen.run.fingerprint import fingerprint
from reportgen.run.model import reference_name
from reportgen.stats.significance import ALPHA, sample_count
from reportgen.version import __version__
from reportgen.wording import counted

_LIBRARIES = ("sacrebleu", "spacy", "simplemma", "PyStemmer", "numpy", "numba", "plotly")
_TEST_NAMES = {"bootstrap": "paired bootstrap", "randomization": "approximate randomisation"}


def _fact_table(caption: str, corner: str, column: str, facts: Mapping[str, str], note: str = "") -> Table:
    """A table of names and values."""
    rows = [Row(Heading(name), [value]) for name, value in facts.items()]
    return Table(caption=caption, corner=corner, columns=[Heading(column, is_text=True)], rows=rows, note=note)


def describe_test(results: Results) -> str:
    options = results.options
    samples = sample_count(options, len(results.systems))
    correction = "Holm's correction" if options.holm else "no correction for the number of pairs"
    has_duels = any(metric.duels for metric in results.standings.metrics.values())
    blind = "; for blind judgements, a sequential sign test that is valid whenever people stop" if has_duels else ""
    return (
        f"{_TEST_NAMES[options.test]}, two-sided, {samples:,} samples of {options.resample}s, seed {options.seed}, "
        f"{correction}{blind}"
    )


def describe_resampling(results: Results) -> str:
    """A caption's sentence on the test. A lone system has only intervals, which always come from the bootstrap."""
    options = results.options
    if len(results.systems) == 1:
        return f"Bootstrap: {options.samples:,} samples of {options.resample}s, seed {options.seed}."
    return f"Significance is at p < {ALPHA}: {describe_test(results)}."


def describe_test_set(results: Results) -> str:
    segments = counted(results.run.segment_count, "segment")
    return f"{results.run.name} ({segments})" if results.run.name else segments


def provenance_tables(results: Results) -> list[Table]:
    signatures = {metric.label: metric.signature for metric in results.standings.metrics.values() if metric.signature}
    versions = {"reportgen": __version__} | {name: version(name) for name in _LIBRARIES}
    how_hashed = "Of each text as analysed, in UTF-8 with a line feed after every segment; of each file as read."
    tables = [
        _fact_table("sacreBLEU signatures", "Metric", "Signature", signatures),
        _fact_table("Options that were set", "Option", "Value", _anonymized(results, _options_set(results))),
        _fact_table("Settings and resources", "Setting", "Value", _anonymized(results, _settings(results))),
        _fact_table("Inputs", "Text or file", "SHA-256", _hashes(results), how_hashed),
        _fact_table("Versions", "Program", "Version", versions),
    ]
    return [table for table in tables if table.rows]


def _options_set(results: Results) -> dict[str, str]:
    """Flag -> value. A report is passed around, so it names files and not their folders."""
    values = dict(results.run.read_with)
    for declared, value in results.options.changed():
        if not declared.recorded:
            continue
        if declared.kind is Kind.SWITCH:
            values[declared.flag] = "on"
        elif declared.kind is Kind.INPUT_PATHS:
            values[declared.flag] = ", ".join(Path(each).name for each in value)
        elif declared.kind in (Kind.INPUT_PATH, Kind.NAME_OR_PATH):
            values[declared.flag] = Path(value).name
        elif declared.kind is Kind.NAMES:
            values[declared.flag] = ",".join(value)
        else:
            values[declared.flag] = str(value)
    return values


def _settings(results: Results) -> dict[str, str]:
    options, language = results.options, results.language
    origin = f"detected from the {results.standard.value or 'outputs'}" if language.detected else "given"
    settings = {
        "Target language": f"{language.code} ({origin})",
        **results.words.corpus.provenance,
        "Letter case": "kept apart in the word analyses" if options.case_sensitive else "ignored in the word analyses",
        "Unicode": "as given" if options.no_normalize else "normalised to NFC",
        **results.terp_setup.provenance,
        "Addicter": "wide: leftover words are linked too" if options.addicter == "wide" else "strict: lemmas alone",
        "Significance": describe_test(results),
    }
    if results.terrorcat:
        model = f"the model {Path(options.model).name}" if options.model else "the shipped model"
        settings["TerrorCat"] = f"{model}, {results.terrorcat.model.features} features, {options.wins} wins"
    return settings


def _hashes(results: Results) -> dict[str, str]:
    run = results.run
    texts = {"source": run.source} if run.source else {}
    texts |= {reference_name(index): lines for index, lines in enumerate(run.references)}
    texts |= {f"output of {name}": lines for name, lines in run.systems.items()}
    texts |= {f"post-edit of {name}": lines for name, lines in run.post_edits.items()}
    return {name: fingerprint(lines) for name, lines in texts.items()} | _file_hashes(results)


def _file_hashes(results: Results) -> dict[str, str]:
    """The files beside the texts, such as rankings and the glossary. Files of one name are numbered."""
    aliases = results.job.aliases
    # A companion is often named after its system, in a spelling that no alias would replace.
    companions = [(flag if aliases else f"{flag} {name}", value) for flag, name, value in results.run.companion_files]
    resources = [(without_names(name, aliases), value) for name, value in results.job.resources.hashes]
    hashes, uses = {}, Counter[str]()
    # Under aliases, the order in which the files were given would tell whose they are.
    for label, value in [*(sorted(companions) if aliases else companions), *resources]:
        uses[label] += 1
        hashes[label if uses[label] == 1 else f"{label} ({uses[label]})"] = value
    return hashes


def _anonymized(results: Results, facts: Mapping[str, str]) -> dict[str, str]:
    """Hides systems' names in file names, for --anonymize. The title and the baseline have their aliases already."""
    return {
        name: value if name in ("--title", "--baseline") else without_names(value, results.job.aliases)
        for name, value in facts.items()
    }
