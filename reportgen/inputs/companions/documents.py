"""docs.tsv: a document and, optionally, a domain for each segment."""

from collections.abc import Sequence
from functools import partial

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle
from reportgen.inputs.companions import Companion
from reportgen.inputs.files import Named
from reportgen.inputs.folders import table_called
from reportgen.inputs.opener import Opener
from reportgen.inputs.tables.table import header_key, read_rows
from reportgen.wording import counted

_DOCUMENT_HEADERS = ("document", "doc", "docid", "documentid", "docname")
_DOMAIN_HEADERS = ("domain", "genre")


def _add(run: Bundle, items: Sequence[Named], opener: Opener) -> None:
    file = opener.file(items[0].path)
    # In a single column of titles, commas would pass for the delimiter.
    delimiter = "\t" if file.suffix == ".tsv" and ", " in file.text else None
    rows = [[cell.strip() for cell in [*cells, ""][:2]] for _, cells in read_rows(file, delimiter)]
    # Compared with units, not sentences: a header and a row per XLIFF unit may equal the number of sentences.
    may_have_header = len(rows) > run.unit_count
    header = [header_key(cell) for cell in rows[0]] if may_have_header else [""]
    has_header = header[0] in _DOCUMENT_HEADERS + _DOMAIN_HEADERS
    if len(rows) - has_header != run.count:
        raise InputError(
            f"{file} has {counted(len(rows) - has_header, 'row')} but {run.origin} has {run.size}. "
            "Give a document, and optionally a domain, for each segment."
        )
    documents, domains = map(list, zip(*rows[has_header:], strict=True))
    if header[0] in _DOMAIN_HEADERS:
        documents, domains = domains, documents
    elif not has_header and len(set(documents)) < len(set(domains)) == len(set(map(tuple, rows))) and all(domains):
        # WMT's .docs files give the domain first. It shows in having fewer distinct values.
        documents, domains = domains, documents
        run.notes.append("The list of documents seems to give the domain first, and was read that way.")
    run.documents, run.domains = documents if any(documents) else (), domains if any(domains) else ()


COMPANIONS = [
    Companion(
        "docs", "FILE", "the document and domain of each segment", partial(table_called, "docs"), _add, repeatable=False
    )
]
