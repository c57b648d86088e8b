"""Decides the role of each column in a table of texts, and suggests a command where it cannot."""

import re
import shlex
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from reportgen.exceptions import InputError, suggestion
from reportgen.inputs.bundle import Choices
from reportgen.inputs.languages import language_of_header, same_language
from reportgen.inputs.names import is_reference_name
from reportgen.inputs.tables.numbers import is_number, is_unrated
from reportgen.inputs.tables.table import HeaderTest, InputTable, header_key
from reportgen.wording import quoted_list

# 'target' is a reference or an output, depending on the other columns.
TEXT_ROLES = ("source", "reference", "target", "output", "post-edit")

# Patterns for a header without its case and punctuation.
_HEADERS = {
    "source": r"(source|src)(text|sentence|segment|s)?|original|input",
    "reference": r"(reference|ref)(text|translation|s)?\d*|gold|humantranslation|groundtruth",
    "target": r"(target|tgt|trg)(text|sentence|segment)?",
    "output": r"(hypothesis|hyp|mt|output|translation|prediction|candidate)\d*|hypotheses|predictions|outputs"
    r"|mtoutput|systemoutput|machinetranslation",
    "post-edit": r"postedit(s|ed|ing)?(mt|text|output|translation)?|pe|mtpe",
    "system": r"(system|sys|model|engine)(name|id)?",
    "id": r"(segment|seg|sentence|sent|line|row|string)(id|no|number)|id|seg|segment|line|key|index|idx|no",
    "doc": r"(document|doc)(id|name)?",
    "domain": r"domain|genre",
    "label": r"label|category|topic",
    "human": r"human(score|rating)?",
    "score": r"(x?comet|bleurt|metricx)\w*",
    "ignore": r"notes?|comments?|remarks?|context|status|date|timestamp|url|rater|annotator|lp|langpair|languagepair"
    r"|(source|src|target|tgt|trg)?(lang|language|locale)|unnamed\d+",
    # Text that is not a system's output. It is listed in a warning, in case a system is called so.
    "unused": r"prompt|(prompt|multimodal|evaluation)?instruction|originaltarget|(doc|prompt|target)?hash",
}
_PATTERN = re.compile("|".join(f"(?P<{role.replace('-', '_')}>{pattern})" for role, pattern in _HEADERS.items()))
# A remark in brackets after a header, as in 'Source (en)'.
_REMARK = re.compile(r"[(\[][^()\[\]]*[)\]]\s*$")

ROLES = (
    "source",
    "reference",
    "output",
    "post-edit",
    "system",
    "id",
    "doc",
    "domain",
    "label",
    "human",
    "score",
    "ignore",
)
Roles = dict[str, list[int]]

_SINGLE_ROLES = ("source", "post-edit", "system", "id", "doc", "domain", "human")
_DATE_OR_FLAG = re.compile(r"(?i)\d{4}-\d\d-\d\d([T ]\d\d:[\d:.+Z-]+)?|true|false")
_PADDED_NUMBER = re.compile(r"0[0-9]")

_SAMPLE_ROWS = 200
_SAMPLE_CHARACTERS = 300
# Even a poor translation shares more than this share of its character trigrams with the reference.
_LEAST_SHARED_TRIGRAMS = 0.35
# Lower, since a rival that is left out is worse than a remark that is ranked, and Chinese shares few trigrams.
_LEAST_SHARED_WITH_A_POST_EDIT = 0.1
_ABOUT_THE_JOB = re.compile(r"(comments?|notes?|remarks?|feedback|editor|reviewer|\bby)\W*$", re.IGNORECASE)

_HUMAN_MADE = re.compile(r"final|post.?edit|human|approved|review|revised|correct|gold|\bpe\b|\bref", re.IGNORECASE)
_EDITED = re.compile(r"final|edit|revised|corrected", re.IGNORECASE)


def usual_role(header: str) -> str | None:
    """The role that a header usually means, or None."""
    header = _REMARK.sub("", header).strip()
    if is_reference_name(header) or header.lower().startswith(("refs.", "references.")):
        return "reference"
    match = _PATTERN.fullmatch("id" if header == "#" else header_key(header))
    return str(match.lastgroup).replace("_", "-") if match else None


def header_test(choices: Choices) -> HeaderTest:
    """A test for whether a cell is a usual header, or one named with --column."""
    named = {header_key(header) for _, header in choices.column}
    return lambda cell: len(cell) < 200 and (usual_role(cell) is not None or header_key(cell) in named)


def assign_roles(table: InputTable, choices: Choices, arguments: Sequence[str]) -> Roles:
    """Role -> column indices. The role 'unused' has the columns that are left out with a warning.

    `arguments` open the table on the command line, for the advice in an error.
    """
    roles: Roles = defaultdict(list)
    for role, header in choices.column:
        roles[role].append(_named_column(table, header))
    named = {role: list(columns) for role, columns in roles.items()}
    taken = {index for columns in named.values() for index in columns}
    for index, header in enumerate(table.header):
        if index not in taken:
            role = _role_by_header_and_cells(header, table.column(index))
            if role == "system" and _holds_outputs(table, index):
                role = "other"
            full = (role in named and role != "ignore") or (role in _SINGLE_ROLES and roles[role])
            roles["unused" if full else role].append(index)
    if "output" not in named:
        _leave_out_numbers(table, roles)
    if "output" not in named and roles["post-edit"]:
        _leave_out_remarks(table, roles)
    _settle_outputs(table, roles, outputs_named="output" in named)
    if not named and not any(map(usual_role, table.header)):
        raise InputError(
            f"{table.origin} has no header such as 'source' or 'reference'. Add a header row if it has none, "
            f"or give its columns roles with --column ROLE=HEADER. {column_advice(table, roles, arguments)}"
        )
    if "output" not in named:
        _settle_language_columns(table, roles, choices.lang)
    if roles["post-edit"] and len(roles["output"]) > 1:
        # One post-edit cannot belong to several systems. It is the reference or, beside one, another system.
        roles["output" if roles["reference"] else "reference"] += roles.pop("post-edit")
    return roles


def _role_by_header_and_cells(header: str, cells: Sequence[str]) -> str:
    """A column's first role. 'other' is text under an unknown header, which `_settle_outputs` decides on."""
    role = usual_role(header)
    if role in ("human", "score") and _is_text(cells):
        return "reference" if role == "human" else "other"
    if role:
        return role
    if _is_text(cells) and header:
        return "other"
    # An index or a spacer has no header.
    return "unused" if header or _is_text(cells) else "ignore"


def _holds_outputs(table: InputTable, index: int) -> bool:
    """True if a column headed 'system' holds translations. System names would be short, and would repeat."""
    cells = table.column(index)
    distinct = set(cells)
    roles = list(map(usual_role, table.header))
    key = next((roles.index(role) for role in ("id", "source", "reference") if role in roles), None)
    if len(distinct) == len(cells) and key is not None and len(set(table.column(key))) > 1:
        return True
    wordy = sum(" " in cell.strip() or not cell.isascii() for cell in distinct)
    return 2 * len(distinct) > len(cells) and 2 * wordy > len(distinct)


def _is_text(cells: Sequence[str]) -> bool:
    """False for a column of numbers, dates or flags, even with a few 'NA'. A number like '0042' is text."""
    if all(map(is_unrated, cells)):
        return any(map(str.strip, cells))
    rated = (cell.strip() for cell in cells if not is_unrated(cell))
    return any(not (is_number(cell) or _DATE_OR_FLAG.fullmatch(cell)) or _PADDED_NUMBER.match(cell) for cell in rated)


def _leave_out_numbers(table: InputTable, roles: Roles) -> None:
    """Drops output columns of numbers, such as a metric's 'prediction', unless the references are numbers too."""
    if not any(_is_text(table.column(index)) for index in roles["source"] + roles["reference"] + roles["target"]):
        return
    numeric = [index for index in roles["output"] if _is_numbers(table.column(index))]
    has_other_output = len(numeric) < len(roles["output"] + roles["other"])
    for index in numeric:
        # One row is too little to go by.
        if header_key(table.header[index]).startswith("prediction") or (has_other_output and len(table.rows) > 1):
            roles["output"].remove(index)
            roles["unused"].append(index)


def _leave_out_remarks(table: InputTable, roles: Roles) -> None:
    """Beside a post-edit, drops the columns under unknown headers that are no translations, such as 'Editor'."""
    remarks = [
        index
        for index in roles["other"]
        if _ABOUT_THE_JOB.search(table.header[index])
        or _shared_trigrams(table, roles["post-edit"][0], index) < _LEAST_SHARED_WITH_A_POST_EDIT
    ]
    if remarks and (roles["output"] or roles["target"] or len(remarks) < len(roles["other"])):
        roles["other"] = [index for index in roles["other"] if index not in remarks]
        table.notes.append(
            f"Left out, as no translation: the column {quoted_list([table.header[index] for index in remarks])}. "
            "--column output=HEADER names the systems."
        )


def _is_numbers(cells: Sequence[str]) -> bool:
    return any(map(is_number, cells)) and not _is_text(cells)


def _settle_outputs(table: InputTable, roles: Roles, outputs_named: bool) -> None:
    """Decides whether the 'target' and 'other' columns are references, outputs or unused."""
    others, targets = roles.pop("other", []), roles.pop("target", [])
    if roles["system"] and not (roles["output"] or others or targets):
        roles["output"] = roles.pop("system")  # the column holds the system's text, not its name
    # 'target' is the reference, unless there is another or the table has no other output.
    is_output = roles["reference"] or ((roles["system"] or roles["post-edit"]) and not roles["output"] and not others)
    if not is_output:
        roles["reference"] += targets
    elif roles["system"] and not roles["output"] and targets:
        roles["output"] = targets
    else:
        others += targets
    if outputs_named or (roles["system"] and roles["output"]):
        roles["unused"] += others
    else:
        roles["output"] = sorted(roles["output"] + others)
    if roles["system"] and len(roles["output"]) != 1:
        raise InputError(
            f"{table.origin} names a system in each row, but it is unclear which column has its text. "
            f"{table.listed_columns} Name it with --column output=HEADER."
        )


def _named_column(table: InputTable, header: str) -> int:
    index = table.header.index(header) if header in table.header else table.find([header_key(header)])
    if index is None:
        raise InputError(f"{table.origin} has no column '{header}'. {suggestion(header, table.header)}")
    return index


def _settle_language_columns(table: InputTable, roles: dict[str, list[int]], lang: str | None) -> None:
    """Handles outputs headed by another language than the reference's: the first may be the source."""
    if roles["system"] or len(roles["output"]) < 2:
        return
    doubtful = [index for index in roles["output"] if _is_in_other_language(table, index, roles["reference"], lang)]
    if doubtful and roles["reference"] and not roles["source"]:
        roles["source"] = [doubtful.pop(0)]
        roles["output"].remove(roles["source"][0])
        table.notes.append(
            f"Column {roles['source'][0] + 1} of a table is headed by a language, and was read as the source. "
            "--column output=HEADER names the systems instead."
        )
    if doubtful:
        headers = quoted_list([table.header[index] for index in doubtful])
        table.notes.append(
            f"Ranked as a system, though headed by a language: {headers}. "
            "--column source=HEADER or --column ignore=HEADER gives a column another role."
        )


def _is_in_other_language(table: InputTable, index: int, references: list[int], lang: str | None) -> bool:
    """True if the header names a language other than `lang`, and the text is unlike the reference."""
    named = language_of_header(table.header[index])
    if named is None or usual_role(table.header[index]) or same_language(named, lang):
        return False
    return not references or _shared_trigrams(table, index, references[0]) < _LEAST_SHARED_TRIGRAMS


def _shared_trigrams(table: InputTable, index: int, other: int) -> float:
    """The share of a column's character trigrams that the other has in the same row. 1 if it has none."""
    pairs = [(_trigrams(cells[index]), _trigrams(cells[other])) for _, cells in table.rows[:_SAMPLE_ROWS]]
    total = _total(ours for ours, _ in pairs)
    return _total(ours & theirs for ours, theirs in pairs) / total if total else 1


def _trigrams(cell: str) -> Counter[str]:
    text = cell[:_SAMPLE_CHARACTERS].casefold()
    return Counter(text[place : place + 3] for place in range(len(text) - 2))


def _total(counts: Iterable[Counter[str]]) -> int:
    return sum(each.total() for each in counts)


def column_advice(table: InputTable, roles: Mapping[str, Sequence[int]], arguments: Sequence[str]) -> str:
    """Lists a table's headers, and suggests --column options. `arguments` are empty for a DataFrame."""
    guess = _likely_roles(table, roles)
    if not guess:
        return table.listed_columns
    if not arguments:
        return f"{table.listed_columns} Say which is which, as in load(frame, column={guess!r})."
    words = [word for role, header in guess.items() for word in ("--column", f"{role}={header}")]
    command = shlex.join(["reportgen", "build", *arguments, *words])
    return f"{table.listed_columns} Say which is which with --column reference=HEADER and the like, as in: {command}"


def reference_warnings(output_headers: Sequence[str]) -> list[str]:
    """For a table read without a reference: a warning if an output's header sounds like a human translation."""
    human_made = [header for header in output_headers if _HUMAN_MADE.search(header)]
    if len(output_headers) < 2 or not human_made:
        return []
    role = "post-edit" if len(output_headers) == 2 and _EDITED.search(human_made[0]) else "reference"
    option = shlex.join(["--column", f"{role}={human_made[0]}"])
    return [f"The column {human_made[0]!r} was read as a system. If it is the {role}, add {option}"]


def _likely_roles(table: InputTable, roles: Mapping[str, Sequence[int]]) -> dict[str, str]:
    """A guess at role -> header that would give the table a reference. Empty if there is none to make."""
    sources, references, outputs = (
        [table.header[index] for index in roles.get(role, ())] for role in ("source", "reference", "output")
    )
    if references or roles.get("system") or len(outputs) < 2:
        return {}
    guess = {}
    languages = [header for header in outputs if language_of_header(header)]
    if not sources and len(outputs) > 2 and languages:
        guess["source"] = languages.pop(0)
        outputs.remove(guess["source"])
    by_people = [header for header in outputs if _HUMAN_MADE.search(header)]
    is_edited = len(outputs) == 2 and any(map(_EDITED.search, by_people))
    guess["post-edit" if is_edited else "reference"] = [*by_people, *reversed(languages), *outputs][0]
    return guess
