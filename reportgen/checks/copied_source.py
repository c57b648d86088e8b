"""An output that is mostly the source, or that repeats the source beside its translation."""

from collections.abc import Iterator, Sequence

from reportgen.checks.block import Block
from reportgen.checks.check import Check, RiskGroup
from reportgen.checks.findings import Gravity, Problem
from reportgen.checks.foreign_scripts import foreign_forms, foreign_runs, native_scripts
from reportgen.checks.segments import Suspect, outputs_having, prose_to_translate, suspects
from reportgen.checks.words import Word, word_evidence, words_where
from reportgen.needs import SOURCE
from reportgen.text.lemmas import dictionary_of, is_known
from reportgen.text.loanwords import is_loanword
from reportgen.text.names import words_of
from reportgen.text.placeholders import prose_of
from reportgen.text.scripts import letters_by_script
from reportgen.wording import caseless

# Less may well be a name or a title that stays as it is. An ideograph counts as three letters.
_FEWEST_COPIED_WORDS = 3
_FEWEST_FOREIGN_LETTERS = 12
_COPIED_SHARE = 0.6
_SHORTEST_ECHO_BYTES = 25


def _rule(block: Block) -> Iterator[Problem]:
    evidence, outputs = block.once(word_evidence), block.corpus.outputs
    is_copied = evidence.is_novel & block.words.in_source
    has_foreign_script = outputs_having(block, block.once(foreign_forms))
    for suspect in suspects(block, has_foreign_script | (outputs.types.sums(is_copied) >= _FEWEST_COPIED_WORDS)):
        source, prose = suspect.segment.source.strip(), prose_to_translate(suspect)
        words = words_where(outputs, suspect.output, prose, evidence.is_word)
        words = [word for word in words if word.text.strip()]
        # The pieces of a link that was broken up are no words of the source.
        in_prose = words_of(caseless(prose_of(source)))
        copied = [word for word in words if is_copied[word.token] and words_of(caseless(word.text)) <= in_prose]
        is_mostly_copied = len(copied) >= max(_FEWEST_COPIED_WORDS, _COPIED_SHARE * len(words))
        is_copy = is_mostly_copied or _is_foreign_copy(suspect, prose, block)
        if is_copy and not (_keeps_only_titles(suspect, words, copied) or _keeps_shared_words(suspect, copied, block)):
            yield Problem(suspect.output, "the source, not translated")
        elif _echoes(suspect, source):
            start = suspect.text.find(source)
            yield Problem(suspect.output, "repeats the source", start, start + len(source))


def _echoes(suspect: Suspect, source: str) -> bool:
    """The whole source stands in the output, beside something else."""
    if source == suspect.text.strip() or source not in suspect.text:
        return False
    has_prose = len(prose_of(source).strip().encode()) >= _SHORTEST_ECHO_BYTES
    return has_prose and not any(source in reference for reference in suspect.segment.references)


def _keeps_only_titles(suspect: Suspect, words: Sequence[Word], copied: Sequence[Word]) -> bool:
    """A list of films is mostly the source's words, and yet translated."""
    is_alone = not suspect.segment.references
    may_have_acronyms = is_alone and not suspect.segment.source.isupper()
    capitalised = [word for word in copied if word.text[0].isupper() and (may_have_acronyms or not word.text.isupper())]
    # Only a reference shows that a line of nothing but names should have changed.
    is_changed = is_alone or any(word not in suspect.segment.source for word in {each.text for each in words})
    return is_changed and len(capitalised) > _COPIED_SHARE * len(copied)


def _keeps_shared_words(suspect: Suspect, copied: Sequence[Word], block: Block) -> bool:
    """All that "Link in browser openen" keeps of its source is Dutch too."""
    code = block.language.code
    is_changed = not words_of(caseless(suspect.text)) <= words_of(caseless(suspect.segment.source))
    if not (is_changed and copied and dictionary_of(code)) or suspect.segment.references:
        return False
    return all(is_known(word.text, code) or is_loanword(word.text, code) for word in copied)


def _is_foreign_copy(suspect: Suspect, prose: str, block: Block) -> bool:
    """A sentence without spaces is one token to the target's tokeniser, so its letters are counted."""
    runs = [run[0] for run in foreign_runs(prose, block.fact(native_scripts)) if run[0] in suspect.segment.source]
    copied = [run for run in runs if not any(run in reference for reference in suspect.segment.references)]
    letters = letters_by_script("".join(copied)).total()
    return letters >= max(_FEWEST_FOREIGN_LETTERS, _COPIED_SHARE * letters_by_script(prose).total())


CHECKS = [
    Check(
        name="copied_source",
        label="Source copied",
        explanation="most of it is the source's words, which no reference keeps, or it repeats the whole source",
        rule=_rule,
        risk_group=RiskGroup.WHOLE,
        gravity=Gravity.GRAVE,
        is_one_fault=True,
        needs=(SOURCE,),
        yields_to=("shifted",),
    ),
]
