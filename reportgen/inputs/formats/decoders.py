"""Decoders' output with scores: the log of fairseq-generate, and the n-best lists of Moses and Marian."""

import math
import re
from collections import defaultdict
from collections.abc import Mapping

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, Hypotheses, Text
from reportgen.inputs.files import InputFile
from reportgen.inputs.formats import Format
from reportgen.inputs.tables.numbers import is_number
from reportgen.wording import counted

_FAIRSEQ_LINE = re.compile(r"([STHD])-([0-9]{1,12})(?:\t(.*))?", re.DOTALL)
_FAIRSEQ_SEGMENT = re.compile(r"^S-([0-9]+)\t.*\n(?:[TWC]-\1\b.*\n)*H-\1\t-?[0-9]+\.[0-9]", re.MULTILINE)
# How many characters to search for a first segment: the log opens with the whole configuration.
_FAIRSEQ_PREAMBLE = 200_000
_UNKNOWN_WORD = "<<unk>>"

_LINE_NUMBER = re.compile(r"\s*[0-9]{1,12}\s*")
_FEATURE = re.compile(r"[=:]\s")


def _parse_score(text: str, file: InputFile, number: int) -> float:
    try:
        score = float(text)
    except ValueError:
        score = math.nan
    if not math.isfinite(score):
        raise file.error_at(
            number, f"expected the decoder's score, not '{text.strip()[:40]}'. Mend or remove the line."
        )
    return score


def _lists_bundle(file: InputFile, lists: Mapping[int, Hypotheses]) -> Bundle:
    """A system whose output is the first hypothesis of each list. `lists` is keyed by line, from 0."""
    segments = sorted(lists)
    nbest = [lists[segment] for segment in segments]
    output = Text([hypotheses[0][0] if hypotheses else None for hypotheses in nbest], nbest=nbest)
    # The prefix keeps these ids, which count from 0, from matching a table's, which may count from 1.
    ids = [f"decoder {segment}" for segment in segments]
    return Bundle(str(file), systems=[output], ids=ids, line_numbers=segments)


def is_fairseq_log(text: str) -> bool:
    start = text[:_FAIRSEQ_PREAMBLE]
    return "\nH-" in start and bool(_FAIRSEQ_SEGMENT.search(start))


def read_fairseq(file: InputFile) -> Bundle:
    """Reads the lines S (source), T (reference), H (hypothesis) and D (detokenised hypothesis)."""
    texts: dict[str, dict[int, str]] = {"S": {}, "T": {}}
    lists: dict[str, dict[int, list[tuple[str, float]]]] = {"H": defaultdict(list), "D": defaultdict(list)}
    for number, line in enumerate(file.lines, 1):
        if not (match := _FAIRSEQ_LINE.fullmatch(line)):
            continue
        kind, segment, rest = match[1], int(match[2]), match[3] or ""
        if kind in lists:
            score, _, text = rest.partition("\t")
            lists[kind][segment].append((text, _parse_score(score, file, number)))
        elif segment in texts[kind]:
            raise file.error_at(number, f"a second {kind}-{segment}. Give each decoding run its own file.")
        else:
            texts[kind][segment] = rest
    if not lists["H"] and not lists["D"]:
        raise InputError(f"{file} has no H- lines of fairseq. To name one file's format, use --format FILE=fairseq.")
    bundle = _lists_bundle(file, {**{segment: [] for segment in texts["S"]}, **lists["H"], **lists["D"]})
    source, reference = ([texts[kind].get(segment) for segment in bundle.line_numbers] for kind in "ST")
    bundle.source = Text(source) if texts["S"] else None
    bundle.references = [Text(reference)] if texts["T"] else []
    if unknown := sum(_UNKNOWN_WORD in text for text in texts["T"].values()):
        bundle.reference_notes = [
            f"fairseq rebuilt the references from its vocabulary, and in {counted(unknown, 'segment')} they have "
            "unknown words, where a right output counts as wrong. --ref gives the real references."
        ]
    if max(map(len, bundle.systems[0].nbest)) == 1:
        bundle.systems[0].nbest = ()
    return bundle


def read_nbest(file: InputFile) -> Bundle:
    """Reads 'id ||| text ||| features ||| score'. Alignments may precede the features (Marian) or end it (Moses)."""
    lists = defaultdict(list)
    for number, line in enumerate(file.lines, 1):
        fields = line.split("|||")
        if len(fields) >= 3 and _LINE_NUMBER.fullmatch(fields[0]):
            score = _score_field(fields[2:])
            lists[int(fields[0].strip())].append((fields[1].strip(), _parse_score(score, file, number)))
        elif line.strip():
            raise file.error_at(number, "expected 'id ||| text ||| features ||| score'. Mend or remove the line.")
    return _lists_bundle(file, lists)


def _score_field(fields: list[str]) -> str:
    """The first field after the features that is a number. An alignment before them may be a number too."""
    features = next((place for place, field in enumerate(fields[:-1]) if _FEATURE.search(field)), -1)
    rest = fields[features + 1 :]
    return next(filter(is_number, rest), rest[0])


FORMATS = [
    Format(
        "fairseq", "its log", (), lambda file, _: read_fairseq(file), recognises=lambda file: is_fairseq_log(file.text)
    ),
    Format("nbest", "Moses or Marian lists", (".nbest",), lambda file, _: read_nbest(file)),
]
