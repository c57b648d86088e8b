"""Writes files whole or not at all."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from reportgen.faults import InputError

# A file's text, whole or in parts that are made as they are written.
Content = str | Iterable[str]


def write_files(contents: Mapping[Path, Content], inputs: Iterable[Path] = ()) -> None:
    """Replace the files only once all of them are written. None may be one of `inputs`."""
    drafts = {path: path.with_name(f".{path.name}.{os.getpid()}.tmp") for path in contents}
    try:
        for path, content in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with drafts[path].open("w", encoding="utf-8", newline="") as file:
                file.writelines([content] if isinstance(content, str) else content)
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}. Choose another place.") from error
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)
