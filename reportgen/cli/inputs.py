"""The options that name and describe input files, shared by every command that reads runs."""

import argparse
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from reportgen.read.run import Run

# Group -> option -> (placeholder, whether it can be repeated, help)
_GROUPS: dict[str, dict[str, tuple[str, bool, str]]] = {
    "input": {
        "ref": ("FILE", True, "a reference; repeat for several"),
        "src": ("FILE", False, "the source text"),
        "encoding": ("NAME", False, "for files that are not Unicode, such as cp1252"),
        "format": (
            "[FILE=]FORMAT",
            True,
            "text, csv, tsv, xlsx, json, xml, sgml, po, conllu, factored, trans, fairseq or nbest "
            "(default: by extension)",
        ),
        "column": (
            "ROLE=HEADER",
            True,
            "a table column's role: source, reference, output, system, id, doc, domain, label, human, score or ignore",
        ),
        "sheet": ("NAME", False, "the sheet of a workbook"),
    },
    "further input (a run folder holds the same)": {
        "docs": ("FILE", False, "the document and domain of each segment"),
        "labels": ("[KIND=]FILE", True, "a label for each segment"),
        "factors": ("DIR", False, "lemmas, tags, labels and source links of tokens"),
        "nbest": ("[SYSTEM=]FILE", True, "n-best lists of Moses, Marian or fairseq"),
        "post_edit": ("[SYSTEM=]FILE", True, "an output as people corrected it"),
        "human": ("[SYSTEM=]FILE", True, "people's scores: system, segment, score"),
        "rankings": ("FILE", True, "people's rankings: segment, better, worse; or WMT's CSV"),
        "spans": ("FILE", True, "errors that people marked, or Google's MQM table"),
        "scores": ("[METRIC[:SYSTEM]=]FILE", True, "an outside metric: a table, COMET's JSON, or a number a line"),
    },
}


def add_input_arguments(parser: argparse.ArgumentParser) -> None:
    """Defaults are None, so that reportgen.toml can fill in what was not given."""
    for title, options in _GROUPS.items():
        group = parser.add_argument_group(title)
        if title == "input":
            group.add_argument(
                "inputs",
                nargs="*",
                metavar="INPUT",
                help="a run folder, a table, or a system's output as PATH or NAME=PATH; - is standard input",
            )
        for name, (placeholder, repeats, description) in options.items():
            flag = f"--{name.replace('_', '-')}"
            group.add_argument(flag, action="append" if repeats else "store", metavar=placeholder, help=description)


def load_runs(arguments: argparse.Namespace) -> list["Run"]:
    """One run for each run folder or self-contained file, or one for all the files."""
    from reportgen.read.loading import load_several

    names = ["lang", *(name for options in _GROUPS.values() for name in options)]
    return load_several(arguments.inputs, {name: getattr(arguments, name, None) for name in names})
