"""Joins the ES modules of assets/js into the page's one script, so that users need no Node.

Each module gets a scope of its own, so a name that it did not import is not defined. Only these forms are understood:

    import { a, b } from "./module.js";          or any other relative path, such as "../shared/dom.js"
    export const a = ...                         also: export function, async function, function* and class

An imported name is a copy of the binding, so `export let` is refused, and so is a cycle of imports.
Comment lines and indentation are dropped, so a string must not span lines.
"""

import posixpath
import re
from collections.abc import Callable, Iterable

_IMPORT = re.compile(r'^import \{([\w$,\s]+)\} from "(\.\.?/[\w./-]+)\.js";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:const|class|(?:async )?function\*?) ([\w$]+))", re.MULTILINE)
_OTHER_FORM = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)
_COMMENT_LINES = re.compile(r"^ *(?://.*|/\*(?:[^*]|\*(?!/))*\*/)$", re.MULTILINE)
_TYPE_CAST = re.compile(r"/\*\* @type [^\n]*?\*/ ")


class LinkError(Exception):
    """A fault in our own scripts, and never in the user's input."""


def link_scripts(entries: Iterable[str], read_module: Callable[[str], str]) -> str:
    """The entries in order, each after all that it imports. A module is named by its path, without `.js`."""
    exported: dict[str, list[str]] = {}
    parts = []

    def add(module: str, importers: tuple[str, ...]) -> None:
        if module in importers:
            raise LinkError(f"The imports run in a circle: {' > '.join([*importers, module])}.")
        if module in exported:
            return

        def link_import(statement: re.Match[str]) -> str:
            names, path = statement.groups()
            origin = posixpath.normpath(posixpath.join(posixpath.dirname(module), path))
            add(origin, (*importers, module))
            if missing := set(names.replace(",", " ").split()).difference(exported[origin]):
                raise LinkError(f"{module}.js imports {min(missing)}, which {origin}.js does not export.")
            return f'const {{{names}}} = modules["{origin}"];\n'

        source = _IMPORT.sub(link_import, read_module(module))
        exported[module] = _EXPORT.findall(source)
        body = _EXPORT.sub("", source)
        if other := _OTHER_FORM.search(body):
            raise LinkError(f"{module}.js has a form of import or export that is not understood: {other[0]}")
        parts.append(f'modules["{module}"] = (() => {{\n{body}return {{ {", ".join(exported[module])} }};\n}})();\n')

    for entry in entries:
        add(entry, ())
    return compacted('(() => {\n"use strict";\nconst modules = {};\n' + "".join(parts) + "})();")


def compacted(source: str) -> str:
    """A script or style sheet without its comment lines, types and indentation, which are a quarter of it."""
    return re.sub(r"\n[ \n]+", "\n", _TYPE_CAST.sub("", _COMMENT_LINES.sub("", source)))
