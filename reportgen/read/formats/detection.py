"""Which reader a file gets: the one named by --format, else by its extension, else by an unmistakable start."""

import re
from collections.abc import Callable
from dataclasses import replace

from reportgen.faults import InputError
from reportgen.read.bundle import Bundle, Choices
from reportgen.read.files import InputFile
from reportgen.read.formats import conllu, decoders, gettext, lines, markup, sgml, tmx, wmt_json, wmt_xml, xliff
from reportgen.read.formats.columns import header_test
from reportgen.read.formats.text_table import table_bundle
from reportgen.read.tables.records import json_records
from reportgen.read.tables.table import TABLE_FORMATS, read_table, records_table

Reader = Callable[[InputFile, Choices], Bundle]

_BY_SUFFIX = {
    **TABLE_FORMATS,
    ".xml": "xml", ".tmx": "xml", ".xlf": "xml", ".xliff": "xml", ".sdlxliff": "xml", ".mqxliff": "xml",
    ".mxliff": "xml", ".sgm": "sgml", ".sgml": "sgml", ".po": "po", ".conllu": "conllu", ".fact": "factored",
    ".trans": "trans", ".nbest": "nbest",
}  # fmt: skip
_XML_READERS = {"dataset": wmt_xml.read_wmt_xml, "tmx": tmx.read_tmx, "xliff": xliff.read_xliff}
_SGML_ROOTS = ("mteval", "srcset", "refset", "tstset")
_MARKUP_START = re.compile(rb"(\xef\xbb\xbf)?\s*<(\?xml\s|(dataset|tmx|xliff|mteval|srcset|refset|tstset)[\s>])")


def read_bundle(file: InputFile, choices: Choices, form: str | None = None) -> Bundle:
    bundle = READERS[form or _detect(file)](file, choices)
    if not bundle.count:
        raise InputError(f"{file} has no segments. Check that it is complete and is the right file.")
    return bundle


def _detect(file: InputFile) -> str:
    if file.suffix in _BY_SUFFIX:
        return _BY_SUFFIX[file.suffix]
    if file.suffix != ".txt" and _MARKUP_START.match(file.data):
        return "xml"
    # fairseq itself calls its log generate-test.txt.
    return "fairseq" if decoders.is_fairseq_log(file.text) else "text"


def _read_xml(file: InputFile, choices: Choices) -> Bundle:
    file = markup.with_declared_encoding(file)
    if markup.root_name(file.text) in _SGML_ROOTS:  # often not well-formed, whatever the file is called
        return sgml.read_sgml(file)
    root = markup.parse_xml(file)
    if root.tag not in _XML_READERS:
        raise InputError(f"{file} starts with <{root.tag}>. Give WMT or NIST XML, TMX or XLIFF, or use --format text.")
    return _XML_READERS[root.tag](root, file, choices)


def _read_json(file: InputFile, choices: Choices) -> Bundle:
    records = json_records(file)
    if wmt_json.is_wmt(records) and not choices.columns:
        return wmt_json.read_wmt_json(records, file, choices)
    return table_bundle(records_table(records, file), choices)


def _table_reader(form: str) -> Reader:
    def read(file: InputFile, choices: Choices) -> Bundle:
        # Spreadsheets happily save a workbook under the old name.
        actual = "xlsx" if file.data.startswith(b"PK\x03\x04") else form
        table = read_table(file, header_test(choices), actual, choices.sheet)
        bundle = table_bundle(table, choices)
        return replace(bundle, notes=[*table.notes, *bundle.notes])

    return read


READERS: dict[str, Reader] = {
    "text": lambda file, _: lines.read_plain(file),
    **{form: _table_reader(form) for form in ("csv", "tsv", "xlsx")},
    "json": _read_json,
    "xml": _read_xml,
    "sgml": lambda file, _: sgml.read_sgml(markup.with_declared_encoding(file)),
    "po": lambda file, _: gettext.read_po(file),
    "conllu": lambda file, _: conllu.read_conllu(file),
    "factored": lambda file, _: lines.read_factored(file),
    "trans": lambda file, _: lines.read_trans(file),
    "fairseq": lambda file, _: decoders.read_fairseq(file),
    "nbest": lambda file, _: decoders.read_nbest(file),
}
