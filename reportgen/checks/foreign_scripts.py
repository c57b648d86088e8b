"""Which scripts the references are written in, and where an output has others."""

from collections.abc import Collection, Iterator
from itertools import groupby
from typing import NamedTuple

import regex

from reportgen.checks.block import Block, run_fact
from reportgen.checks.segments import forms_where
from reportgen.compute.axes import PerWordType
from reportgen.stages import Stages
from reportgen.text.scripts import letters_by_script, script_of

# A script with less than this share of the references' letters is there only for names and quotations.
_NATIVE_SHARE = 0.2
_SAMPLE_REFERENCES = 2000
_LETTERS = regex.compile(r"\p{L}[\p{L}\p{M}]*")
# Signs that Unicode calls letters, as in µg, º and ℓ.
_NO_SCRIPT = frozenset(
    {"MICRO", "MASCULINE", "FEMININE", "MODIFIER", "SCRIPT", "OHM", "ANGSTROM", "CARON", "MATHEMATICAL"}
)


class LetterRun(NamedTuple):
    text: str
    start: int
    end: int


@run_fact
def native_scripts(stages: Stages) -> frozenset[str]:
    references = stages.texts.references
    letters = letters_by_script("".join(references[:: len(references) // _SAMPLE_REFERENCES + 1]))
    native = {script for script, count in letters.items() if count >= _NATIVE_SHARE * letters.total()}
    return frozenset({stages.language.script, *native, *_NO_SCRIPT})


def foreign_forms(block: Block) -> PerWordType:
    native = block.fact(native_scripts)
    letters = {letter for letter in set("".join(block.corpus.vocabulary.form.names)) if letter.isalpha()}
    foreign = {letter for letter in letters if script_of(letter) not in native}
    return forms_where(block, lambda form: not foreign.isdisjoint(form))


def foreign_runs(text: str, native: Collection[str]) -> Iterator[LetterRun]:
    """Each run of letters in one foreign script."""
    for word in _LETTERS.finditer(text):
        start, script = word.start(), ""
        scripts = [script := script_of(letter) if letter.isalpha() else script for letter in word[0]]
        for script, letters in groupby(scripts):
            end = start + len(list(letters))
            if script not in native:
                yield LetterRun(text[start:end], start, end)
            start = end
