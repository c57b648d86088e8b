"""An apostrophe that MessageFormat takes for the start of a quotation, as in L'{name}."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from reportgen.checks.block import run_fact
from reportgen.checks.findings import Gravity, Problem
from reportgen.stages import Stages
from reportgen.text.messages.icu import quoted_stretches
from reportgen.text.messages.tree import Message
from reportgen.text.placeholders import syntax_of

_JAVA_ARGUMENT = re.compile(r"(?<![{$%])\{[0-9]{1,2}\s*+[,}]")
_ICU_ARGUMENT = re.compile(r"(?<![{$%])\{\s*+\w++\s*+[,}]")


class Quoting(NamedTuple):
    """What the run's source, or else its reference, shows of the program that formats it."""

    has_icu: bool
    doubles_apostrophes: bool
    # Its own messages would lose an argument or an apostrophe, so the program must keep apostrophes as they are.
    is_off_in_java: bool
    is_off_in_icu: bool


@run_fact
def quoting(stages: Stages) -> Quoting:
    signs: Counter[str] = Counter()
    for text in stages.run.source or next(iter(stages.run.references), ()):
        if "{" in text:
            signs["icu"] += syntax_of(text) == "icu"
            signs["doubled"] += "''" in text
            signs["java"] += bool(_JAVA_ARGUMENT.search(text) and any(quoted_stretches(text, is_java=True)))
            signs["before a brace"] += any(quoted_stretches(text, is_java=False))
    doubled = signs["doubled"]
    return Quoting(signs["icu"] > 0, doubled > 0, signs["java"] > doubled, signs["before a brace"] > doubled)


def apostrophe_problems(output: int, written: Message, given: Message, syntax: str, run: Quoting) -> Iterator[Problem]:
    if "'" not in written.text:
        return
    is_java = syntax == "java-format" or any(choice.kind == "ranges" for choice in given.choices)
    is_java = is_java or (syntax == "properties" and not run.is_off_in_java)
    is_java = is_java and bool(_JAVA_ARGUMENT.search(given.text))
    is_icu = syntax in ("", "arb", "json", "xliff") and not run.is_off_in_icu and _ICU_ARGUMENT.search(given.text)
    if not (is_java or is_icu) or any(quoted_stretches(given.text, is_java)):
        return
    # Flutter reads ARB's apostrophes as text unless it is told otherwise, and so does Angular.
    is_sure = is_java or run.doubles_apostrophes or (run.has_icu and syntax not in ("arb", "xliff"))
    for start, end in quoted_stretches(written.text, is_java):
        hidden = next((each for each in written.placeholders if start < each.start < end), None)
        if hidden:
            shown = written.text[hidden.start : hidden.end]
            detail = f"MessageFormat shows {shown} as it stands after a single apostrophe, which should be ''"
            yield Problem(output, detail, start, hidden.end, is_hint=not is_sure)
        elif is_java:
            detail = "MessageFormat drops a single apostrophe, which should be ''"
            yield Problem(output, detail, start, start + 1, gravity=Gravity.MINOR)
        if hidden or is_java:
            return
