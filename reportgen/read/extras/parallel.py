"""Files with an item per segment: documents, labels, post-edits and n-best lists."""

from dataclasses import replace

from reportgen.faults import InputError, counted
from reportgen.read.bundle import Bundle, Text
from reportgen.read.files import InputFile
from reportgen.read.formats.decoders import is_fairseq_log, read_fairseq, read_nbest
from reportgen.read.formats.lines import read_plain
from reportgen.read.joining import align
from reportgen.read.names import SystemFinder, printable, stem_of
from reportgen.read.request import Named
from reportgen.read.tables.table import header_key, read_rows

_DOCUMENT_HEADERS = ("document", "doc", "docid", "documentid", "docname")
_DOMAIN_HEADERS = ("domain", "genre")


def parallel_lines(file: InputFile, run: Bundle) -> list[str]:
    return align(read_plain(file), replace(run, line_numbers=()), run.notes).systems[0].filled


def add_documents(run: Bundle, file: InputFile) -> None:
    """A document and, optionally, a domain for each segment."""
    # In a single column of titles, commas would pass for the delimiter.
    delimiter = "\t" if file.suffix == ".tsv" and ", " in file.text else None
    rows = [[cell.strip() for cell in [*cells, ""][:2]] for _, cells in read_rows(file, delimiter)]
    header = [header_key(cell) for cell in rows[0]] if len(rows) > run.count else [""]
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
        # WMT's .docs files are this way round.
        documents, domains = domains, documents
        run.notes.append("The list of documents seems to give the domain first, and was read that way.")
    run.documents, run.domains = documents if any(documents) else (), domains if any(domains) else ()


def add_labels(run: Bundle, item: Named, file: InputFile) -> None:
    run.labels[item.name or stem_of(item.path)] = [line.strip() for line in parallel_lines(file, run)]


def add_post_edit(run: Bundle, item: Named, edited: Bundle) -> None:
    if len(edited.systems) != 1:
        raise InputError(f"{edited.origin} does not hold one translation. Give --post-edit a file for each system.")
    if system := owner_of(run, item, "the post-edits"):
        system.post_edit = align(edited, run, run.notes).systems[0].filled


def add_nbest(run: Bundle, item: Named, file: InputFile) -> None:
    """Lists of no known system add one, whose output is the first of each list."""
    lists = read_fairseq(file) if is_fairseq_log(file.text) else read_nbest(file)
    if not lists.count:
        raise InputError(f"{file} has no hypotheses. Check that the decoder finished.")
    if not run.ids and lists.line_numbers[-1] >= run.count:
        raise InputError(
            f"{file} has a list for id {lists.line_numbers[-1]}, but {run.origin} has {run.size}. Ids count from 0."
        )
    text = align(lists, run, run.notes).systems[0]
    name = printable(item.name) or stem_of(item.path)
    known = SystemFinder(system.name for system in run.systems).find(name)
    owners = [system for system in run.systems if system.name == known]
    if not owners and not item.name:
        owners = [system for system in run.systems if _words(system) == _words(text)]
    if owners:
        owners[0].nbest = text.nbest
    else:
        run.systems.append(replace(text, name=name))


def owner_of(run: Bundle, item: Named, what: str) -> Text | None:
    """The system that a file is about: the one named, or the one called like the file, or the only one."""
    finder = SystemFinder(system.name for system in run.systems)
    name = finder.find(item.name or stem_of(item.path))
    if name is None and not item.name:
        if len(run.systems) != 1:
            raise InputError(f"{item.path} does not say whose {what.removeprefix('the ')} it has. Write SYSTEM=PATH.")
        return run.systems[0]
    run.notes += finder.notes(what)
    return next((system for system in run.systems if system.name == name), None)


def _words(text: Text) -> list[str]:
    return ["".join(line.replace("@@ ", "").replace("▁", "").split()) for line in text.filled]
