"""A run: the texts of one test set, and whatever else is known about them."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, fields
from enum import Enum
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from reportgen.exceptions import InputError, require_known
from reportgen.run.inline_codes import SegmentCodes
from reportgen.run.judgements import BlindJudgement, JudgeErrors, JudgeOrigin
from reportgen.run.messages import MessageContext
from reportgen.run.validation import as_labels, as_lines, as_list, as_scores, by_name
from reportgen.wording import counted, quoted_list

if TYPE_CHECKING:  # --help imports this module, and must not wait for numpy
    from reportgen.compute.arrays import Array


@dataclass(frozen=True)
class Annotations:
    """Token-level layers over one text, a line per segment. A text that has any counts as tokenised."""

    # One value per white-space token.
    lemmas: Sequence[str] | None = None
    tags: Sequence[str] | None = None
    labels: Sequence[str] | None = None
    # Pharaoh links, `source-target`, between white-space tokens.
    source_links: Sequence[str] | None = None


@dataclass(frozen=True)
class NBestLists:
    """A decoder's hypotheses, grouped by segment and best first within each."""

    texts: Sequence[str]
    segments: "Array"  # from 0
    scores: "Array"


class Standard(Enum):
    """What the outputs are compared with. The value is what the report calls it."""

    REFERENCES = "reference"
    POST_EDITS = "post-edit"  # each system's own
    NONE = ""


class Ranking(NamedTuple):
    """A person's preference for one system's output of a segment over another's."""

    segment: int  # from 0
    better: str
    worse: str


class Span(NamedTuple):
    """An error that a person marked. `start` and `end` are -1 where it has no place in the text."""

    system: str
    segment: int  # from 0
    rater: str
    side: str  # hyp, ref or src
    start: int
    end: int
    category: str
    severity: str


def reference_name(index: int) -> str:
    return "reference" if index == 0 else f"reference.{index + 1}"


class SystemColumn(NamedTuple):
    """How to validate, pad and normalise a field of `Run` that maps systems to a value per segment."""

    validate: Callable[[str, Any], Sequence[Any]]
    blank: Any  # for a segment that a file leaves out
    is_text: bool  # normalised along with the outputs


LINES = SystemColumn(as_lines, "", is_text=True)
SCORES = SystemColumn(as_scores, math.nan, is_text=False)
CODES = SystemColumn(as_list, None, is_text=False)
FLAGS = SystemColumn(as_list, False, is_text=False)


def by_system(column: SystemColumn | None = None) -> Any:
    """Declares a field of `Run` keyed by system, so that it is anonymised and, given a `column`, validated."""
    return field(default_factory=dict, metadata={"by_system": column})


@dataclass(repr=False)
class Run:
    """Line-parallel texts: `references` is a list of references, each a list of strings, one per segment.

    Without any, each system is compared with its post-edit, or else only checked against the source.
    """

    references: Sequence[Sequence[str]]
    systems: Mapping[str, Sequence[str]]
    source: Sequence[str] | None = None
    _: KW_ONLY
    name: str = ""
    documents: Sequence[str] | None = None
    domains: Sequence[str] | None = None
    # Kind of label -> a label per segment.
    labels: Mapping[str, Sequence[str]] = field(default_factory=dict)
    # System -> a score per segment, higher being better, NaN or None where unrated.
    human: Mapping[str, Sequence[float]] = by_system(SCORES)
    # Metric -> system -> a score per segment, likewise.
    scores: Mapping[str, Mapping[str, Sequence[float]]] = field(default_factory=dict)
    post_edits: Mapping[str, Sequence[str]] = by_system(LINES)
    # The fields below are filled by `load` and are not part of the public interface.
    # Each segment's id in its file: a string's key, an XLIFF unit's id, a cue's start time. None for plain text and
    # for a decoder's line numbers. A PO file's ids are its source texts, so --no-text must leave ids out.
    ids: Sequence[str] | None = None
    rankings: Sequence[Ranking] = ()
    # The blind judgements that are not ties are also in `rankings`, at its end.
    blind_judgements: Sequence[BlindJudgement] = ()
    # The exported files behind them. `convert` copies these, so that a person's later export can replace their votes.
    blind_exports: Sequence[str] = ()
    spans: Sequence[Span] = ()
    judge_errors: JudgeErrors = field(default_factory=dict)
    judge_origins: Mapping[str, JudgeOrigin] = field(default_factory=dict)
    nbest: Mapping[str, NBestLists] = by_system()
    system_annotations: Mapping[str, Annotations] = by_system()
    inline_codes: Mapping[str, Sequence[SegmentCodes | None]] = by_system(CODES)
    # True where a system's file has a string but no translation of it yet, which differs from a blank translation.
    untranslated: Mapping[str, Sequence[bool]] = by_system(FLAGS)
    # The source in each system's own file, where the files differ in their strings. Blank for one that a file lacks.
    own_sources: Mapping[str, Sequence[str]] = by_system(LINES)
    # Those of `untranslated` that are no fault of the system. Set once the baseline is known.
    pending: Mapping[str, Sequence[bool]] = by_system(FLAGS)
    # The program's name, if this run is one of its several languages.
    project: str = ""
    # How many outputs were left out for want of a reference.
    unreferenced_outputs: int = 0
    # A project's files that were left out for want of a source.
    unchecked_files: Sequence[str] = ()
    # One for each segment if the files hold a program's messages, and else none.
    contexts: Sequence[MessageContext] = ()
    # At a plural's general form: the forms that the system's file has, by CLDR's names or gettext's numbers.
    plural_forms: Mapping[str, Sequence[Sequence[str] | None]] = by_system(CODES)
    # Keyed by index in `references`.
    reference_annotations: Mapping[int, Annotations] = field(default_factory=dict)
    # Defaults for `Options`, from reportgen.toml or from a language that the files declare.
    settings: Mapping[str, Any] = field(default_factory=dict)
    settings_file: Path | None = None
    # Flag -> value, for the options that chose how the files were read.
    read_with: Mapping[str, str] = field(default_factory=dict)
    # The flag, name and SHA-256 of each file that came with the texts, such as rankings and scores.
    companion_files: Sequence[tuple[str, str, str]] = ()
    # The code page that --encoding named. A glossary often comes from the same spreadsheet as the texts.
    encoding: str | None = None
    # Warnings about the input. They go into the report, so they name no path and quote no text.
    notes: Sequence[str] = ()
    # The files that were read, so that no output is written over one.
    files: Sequence[Path] = ()

    def __post_init__(self) -> None:
        references = as_list("references", self.references)
        if references and isinstance(references[0], str):
            raise InputError("A run needs a list of references, each a list of strings: pass references=[segments].")
        self.references = [as_lines(reference_name(index), lines) for index, lines in enumerate(references)]
        self.systems = by_name("systems", self.systems, "System", as_lines)
        if not self.systems:
            raise InputError("A run needs a system: pass systems={'name': list_of_strings}.")
        self.source = None if self.source is None else as_lines("source", self.source)
        self.documents = None if self.documents is None else as_labels("documents", self.documents)
        self.domains = None if self.domains is None else as_labels("domains", self.domains)
        self.labels = by_name("labels", self.labels, "Label", as_labels)
        for name, column in SYSTEM_COLUMNS.items():
            setattr(self, name, by_name(name, getattr(self, name), f"{name} of", column.validate))
        self.scores = by_name("scores", self.scores, "Metric", lambda of, given: by_name(of, given, of, as_scores))
        for kind, columns in self._system_columns():
            for name in columns:
                require_known(f"system in {kind}:", name, self.systems)
        self._check_lengths()
        self._check_has_reference_or_source()

    @property
    def standard(self) -> Standard:
        return Standard.REFERENCES if self.references else Standard.POST_EDITS if self.post_edits else Standard.NONE

    @property
    def target_texts(self) -> Sequence[str]:
        """Texts that show the target language: the first reference, else the post-edits, else the outputs."""
        if self.references:
            return self.references[0]
        return [line for lines in (self.post_edits or self.systems).values() for line in lines]

    @property
    def is_delivery(self) -> bool:
        """True for a program's strings with nothing but their source, where a translation may be yet to come."""
        return bool(self.contexts) and self.standard is Standard.NONE

    def file_of(self, segment: int) -> str | None:
        """The catalogue that a string is in, if the run has several."""
        return self.documents[segment] if self.contexts and self.documents else None

    @property
    def segment_count(self) -> int:
        return len(self.references[0] if self.references else next(iter(self.systems.values())))

    @property
    def tabled_rankings(self) -> Sequence[Ranking]:
        """The rankings that came from tables, without those derived from blind judgements."""
        return self.rankings[: len(self.rankings) - sum(not each.is_tie for each in self.blind_judgements)]

    def origin_of(self, judge: str) -> JudgeOrigin:
        return self.judge_origins.get(judge, JudgeOrigin())

    def text_at(self, side: str, system: str, segment: int) -> str:
        """A segment's output, first reference or source, for the side 'hyp', 'ref' or 'src'."""
        lines = {"hyp": self.systems[system], "ref": next(iter(self.references), None), "src": self.source}[side]
        return lines[segment] if lines else ""

    def __repr__(self) -> str:
        return f"<Run: {counted(len(self.systems), 'system')}, {counted(self.segment_count, 'segment')}>"

    def _check_lengths(self) -> None:
        first = "the reference" if self.references else "the first system"
        if self.segment_count == 0:
            raise InputError(f"{first.capitalize()} has no segments. Give at least one.")
        self._check_not_transposed()
        for name, column in self._columns():
            if len(column) != self.segment_count:
                raise InputError(
                    f"{name} has {counted(len(column), 'segment')} but {first} has {self.segment_count:,}. "
                    "Give one item per segment, with an empty string for a missing translation."
                )

    def _check_has_reference_or_source(self) -> None:
        if self.standard is Standard.NONE and self.source is None:
            raise InputError(
                "A run needs a reference, post-edits or the source: pass references=[segments] or source=segments."
            )
        unedited = [name for name in self.systems if name not in self.post_edits]
        if self.standard is Standard.POST_EDITS and unedited:
            raise InputError(
                f"There is no reference, and no post-edit of {quoted_list(unedited)} to stand for one. "
                "Add it, name a post-edit as every system's reference with --ref, or leave that system out."
            )

    def _check_not_transposed(self) -> None:
        """Refuses references that are listed per segment, as Hugging Face's metrics take them."""
        count = len(self.references)
        fits_as_given = all(len(lines) == count for lines in self.references)
        if count > 1 and not fits_as_given and all(len(lines) == count for lines in self.systems.values()):
            is_ragged = len(set(map(len, self.references))) > 1
            turned = "itertools.zip_longest(*references, fillvalue='')" if is_ragged else "zip(*references)"
            raise InputError(
                f"references has {count:,} lists and each system has {count:,} segments, so they look like a list "
                f"per segment. Give a list per reference instead: references=list({turned})."
            )

    def _system_columns(self) -> list[tuple[str, Mapping[str, Sequence[Any]]]]:
        return [*((name, getattr(self, name)) for name in SYSTEM_COLUMNS), *self.scores.items()]

    def _columns(self) -> Iterable[tuple[str, Sequence[Any]]]:
        yield from ((reference_name(index), lines) for index, lines in enumerate(self.references))
        yield from ((f"System '{name}'", lines) for name, lines in self.systems.items())
        yield from ((f"Label '{name}'", values) for name, values in self.labels.items())
        for name in ("source", "documents", "domains", "ids"):
            if getattr(self, name) is not None:
                yield name, getattr(self, name)
        for kind, columns in self._system_columns():
            yield from ((f"{kind} of '{name}'", values) for name, values in columns.items())


KEYED_BY_SYSTEM = [each.name for each in fields(Run) if "by_system" in each.metadata]
SYSTEM_COLUMNS: dict[str, SystemColumn] = {
    each.name: each.metadata["by_system"] for each in fields(Run) if each.metadata.get("by_system")
}
