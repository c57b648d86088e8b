"""A placeholder, tag, plural form or piece of code that was changed, lost or added, so that a program would break."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain

from reportgen.checks.apostrophes import apostrophe_problems, quoting
from reportgen.checks.block import Block
from reportgen.checks.check import Check, RiskGroup
from reportgen.checks.findings import Gravity, Problem, Side
from reportgen.checks.inline_codes import inline_code_problems
from reportgen.checks.kept_code import code_problems
from reportgen.checks.message_comparison import Comparison
from reportgen.checks.plural_forms import Counting, missing_branches, missing_forms, plural_locale
from reportgen.checks.reasons import limit_without_source
from reportgen.checks.segments import (
    Suspect,
    forms_where,
    outputs_having,
    references_having,
    sources_matching,
    suspects,
)
from reportgen.run.messages import MessageContext
from reportgen.text.messages.tree import Message, Placeholder
from reportgen.text.placeholders import AMBIGUOUS_STYLES, MAY_HAVE_PLACEHOLDER, read_message, syntax_of

# Models' own tokens look like tags. They fail as commentary.
_CONTROL_TAGS = re.compile(r"</?(?:s|unk|pad|eos|bos|think|thinking|reasoning|2[a-z]{2,3}|(?:start|end)_of_turn)>")
# Without a second text to keep it, ":name" is a placeholder only in its usual form.
_LARAVEL_NAME = re.compile(r"""(?<![^\s"'(]):(?:[a-z][a-z_]+|[A-Z][a-z_]+(?= [a-z]))\b""")
# <file> may be a variable, or else a word for the reader to replace, as in a command's usage.
_WORD_IN_ANGLE_BRACKETS = re.compile(r"<(?!(?:br|hr|p|li|ul|ol|b|i|u|em|strong|code)>)[^\W\d][\w.-]*+>")
_COMMAND_USAGE = re.compile(r"\[<|(?<!\S)--?[a-z]|(?i:usage):")
# Symfony's files have a key such as cart.item.added for a source, and it says nothing of the arguments.
_MESSAGE_KEY = re.compile(r"[a-z][a-z0-9_]*+(?:\.[a-z][a-z0-9_]*+)++")
# The flags of PO messages that go through printf.
_PRINTF_FLAGS = ("c-format", "objc-format", "python-format", "java-printf-format", "go-format", "php-format")


def _rule(block: Block) -> Iterator[Problem]:
    yield from inline_code_problems(block)
    yield from code_problems(block)
    has_sign = forms_where(block, re.compile(r"[%{<$\\]").search)
    chosen = outputs_having(block, has_sign) | references_having(block, has_sign)
    if block.contexts:
        chosen |= [bool(block.contexts[segment].form) for segment in block.texts.output_segment]
    for suspect in suspects(block, chosen | sources_matching(block, MAY_HAVE_PLACEHOLDER.search)):
        context = block.contexts[block.texts.output_segment[suspect.output]] if block.contexts else MessageContext()
        yield from _message_problems(suspect, context, block)


def _message_problems(suspect: Suspect, context: MessageContext, block: Block) -> list[Problem]:
    if not suspect.segment.references and _MESSAGE_KEY.fullmatch(suspect.segment.source):
        return []
    source, *references = map(read_message, suspect.segment.given)
    general, counting = read_message(context.general_source), Counting(block.fact(plural_locale), context)
    is_real = _real_placeholders(suspect, source, references, general, context.syntax)
    # A source without any may be a message key, and then the reference says what is expected.
    has_any = source.choices or any(map(is_real, [*source.placeholders, *general.placeholders]))
    side: Side = "src" if (has_any and source.text) or not references else "ref"
    given = read_message(suspect.text_of(side))
    written = read_message(suspect.text, syntax_of(given.text))
    compare = partial(
        Comparison,
        suspect.output,
        written,
        side=side,
        is_real=is_real,
        counting=counting,
        form=context.form,
        general=general.placeholders,
    )
    comparisons = [compare(given), *map(compare, references)]
    if context.form and side == "src" and general.text != given.text:
        # Russian `one` is also 21, and so needs the number that "One file" does without.
        is_like_the_source = counting.of_form(context.form).selectors
        with_general = compare(general, has_place=False)
        comparisons = [*comparisons, with_general] if is_like_the_source else [with_general, *comparisons[1:]]
    # Whatever the source or a reference does is allowed.
    found = [comparison.problems() for comparison in comparisons]
    problems = min(found, key=lambda own: (any(not each.is_hint for each in own), bool(own)))
    if any(not each.is_hint for each in problems):
        return problems
    return [
        *problems,
        *_misnumbered(suspect, written, context),
        *missing_branches(suspect.output, written, given, counting),
        *apostrophe_problems(suspect.output, written, given, context.syntax, block.fact(quoting)),
    ]


def _misnumbered(suspect: Suspect, written: Message, context: MessageContext) -> Iterator[Problem]:
    """Java may mix %s with %1$s. C may not, and Python knows no numbers and must use every argument."""
    conversions = [each for each in written.placeholders if each.style == "printf"]
    numbered = [each for each in conversions if not each.key.startswith("%$")]
    if numbered and context.syntax == "python-format":
        yield Problem(suspect.output, "numbers an argument, which Python's % cannot", *numbered[0][2:4])
    elif context.syntax in ("c-format", "objc-format") and 0 < len(numbered) < len(conversions):
        yield Problem(suspect.output, "numbers only some of its arguments, which C does not allow", *numbered[0][2:4])
    elif context.syntax == "python-format" and context.form:
        passed = [each for each in read_message(context.general_source).placeholders if each.style == "printf"]
        if len(conversions) < len(passed):
            yield Problem(suspect.output, "leaves out an unnamed argument, which Python's % does not allow")


def _real_placeholders(
    suspect: Suspect, source: Message, references: list[Message], general: Message, syntax: str
) -> Callable[[Placeholder], bool]:
    """An ambiguous style counts in this segment only if the source and a reference have the same placeholder of it."""
    in_source = [*source.placeholders, *general.placeholders]
    translated = {each.key: each for reference in references for each in reference.placeholders}
    has_both = bool(source.text and references)
    if has_both:
        kept = {each.key: each.style for each in in_source if each.key in translated}
    else:
        kept = {each.key: each.style for each in (*in_source, *translated.values()) if not each.is_doubtful}
    styles = set(kept.values())
    # Arguments count from one, and prices do not. "%d" needs no such proof.
    if "$1" not in kept or re.search(r"(?<![\w$])1\s?(?:\$|[^\W\d])", suspect.text):
        styles.discard("dollar number")
    if not has_both and not kept.keys() & {"%1", "%L1", "%n", "%Ln"}:
        styles.discard("qt")
    if not has_both and not any(map(_LARAVEL_NAME.search, suspect.segment.given)):
        styles.discard("colon name")
    given = list(chain(in_source, translated.values()))
    if syntax in _PRINTF_FLAGS or any(each.style == "printf" and not each.is_doubtful for each in given):
        styles.add("printf")
    if syntax.startswith("no-"):
        styles -= {"printf", "percent", "qt"}
    given_keys = {each.key for each in given}
    if has_both:
        has_variables = any(map(_WORD_IN_ANGLE_BRACKETS.fullmatch, kept))
    else:
        has_variables = not (syntax == "po" or syntax.endswith("-format") or _COMMAND_USAGE.search(source.text))
    has_variables = has_variables or any("</" in text for text in (suspect.text, *suspect.segment.given))

    def is_real(placeholder: Placeholder) -> bool:
        if _CONTROL_TAGS.fullmatch(placeholder.key):
            return placeholder.key in given_keys
        if _WORD_IN_ANGLE_BRACKETS.fullmatch(placeholder.key):
            return has_variables
        return placeholder.style in styles or placeholder.style not in AMBIGUOUS_STYLES

    return is_real


CHECKS = [
    Check(
        name="placeholders",
        label="Placeholder or tag changed",
        explanation="in any branch its placeholders, tags or code are neither the source's nor a reference's, its "
        "syntax is broken, or it lacks a plural form that its language needs. It knows ICU's and Java's MessageFormat, "
        "Fluent, printf, .NET, Qt, Laravel, $1, $name, {name}, {{name}}, numbered tags, HTML and a file's inline codes",
        rule=_rule,
        whole_run_rule=missing_forms,
        risk_group=RiskGroup.WORDS,
        gravity=Gravity.GRAVE,
        limits=limit_without_source,
        yields_to=("shifted",),
    ),
]
