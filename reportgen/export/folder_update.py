"""Writes a converted run folder, all or nothing and without touching the user's files, then reads it back."""

import hashlib
import math
import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack, suppress
from dataclasses import fields, replace
from pathlib import Path
from secrets import token_hex
from typing import Any

from reportgen.exceptions import InputError
from reportgen.export.writing import write_files
from reportgen.inputs.conversion import RECORD_NAME, Conversion, read_conversion
from reportgen.inputs.files import suffix_of
from reportgen.inputs.folders import TABLE_SUFFIXES, entries_of
from reportgen.inputs.loading import load
from reportgen.inputs.names import stem_of
from reportgen.run.model import NBestLists, Run
from reportgen.wording import prose_list

_JUDGEMENT_SUFFIXES = (*TABLE_SUFFIXES, ".json", ".jsonl")
_OTHER_PLACE = "Nothing was written. Move it away, or convert into another folder."

# These say where a run came from. Every other field is compared, so that a new one cannot be lost in silence.
_ORIGIN = ("name", "settings", "settings_file", "read_with", "companion_files", "encoding", "notes", "files")
_LEFT_OUT = ("unreferenced_outputs", "unchecked_files")


def update_folder(folder: Path, files: Mapping[str, bytes], record: Conversion, inputs: Sequence[Path]) -> list[str]:
    """Writes `files`, keyed by their path in the folder, and removes outdated ones. Returns warnings.

    Only a file that is still as `convert` wrote it is replaced or removed.
    """
    if os.path.lexists(folder) and not folder.is_dir():
        raise InputError(f"{folder} is a file. Name a folder after -o.")
    earlier = read_conversion(folder).hashes
    wanted = {key: hashlib.sha256(content).hexdigest() for key, content in files.items()}
    present = {key: found for key in {*earlier, *wanted} if (found := _hash_of(folder, key)) is not None}
    own = {key for key in earlier if present.get(key) == earlier[key]}

    differing = [key for key in wanted if present.get(key) != wanted[key]]
    # Keep a user's edit of a file whose converted content has not changed.
    edited = [key for key in differing if key in present and earlier.get(key) == wanted[key]]
    written = [key for key in differing if key not in edited]
    for key in written:
        if key in present and key not in own:
            whose = "has been changed since convert wrote it" if key in earlier else "was not written by convert"
            raise InputError(f"{folder / key} {whose}, and would be replaced. {_OTHER_PLACE}")
        _check_no_clash(folder, key, own)

    surplus = sorted(key for key in earlier if key in present and key not in wanted)
    edited += [key for key in surplus if key not in own]
    hashes = {key: value for key, value in wanted.items() if key in written or key in earlier}
    contents = {folder / key: files[key] for key in written}
    contents[folder / RECORD_NAME] = replace(record, hashes=hashes).to_json().encode()
    if (folder / RECORD_NAME).is_symlink():
        raise InputError(f"{folder / RECORD_NAME} is a link, which convert did not make. {_OTHER_PLACE}")
    _replace(contents, [folder / key for key in surplus if key in own], inputs)

    notes = [f"Kept your changes to {prose_list(edited)}."] if edited else []
    if any(key in earlier and _is_scored_text(key) for key in written) and (added := _added_judgements(folder, hashes)):
        notes.append(f"The texts have changed, so what you added may no longer fit them: {prose_list(added)}.")
    return notes


def _hash_of(folder: Path, key: str) -> str | None:
    """A file's SHA-256. None if it is absent, and blank for a link, a folder or a path outside the folder."""
    path = folder / key
    try:
        if not os.path.lexists(path):
            return None
        if Path(os.path.realpath(path)) != Path(os.path.realpath(folder)) / key:
            return ""
        if Path(key).is_absolute() or not path.is_file():
            return ""
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror or error}. Check its permissions.") from error


def _check_no_clash(folder: Path, key: str, own: set[str]) -> None:
    """Refuses a user's file of the same stem, such as human.csv beside human.tsv: a run reads only one."""
    path = folder / key
    suffixes = _JUDGEMENT_SUFFIXES if key.startswith("scores/") else TABLE_SUFFIXES
    clashing = suffixes if path.suffix in suffixes else (path.suffix,)
    for other in entries_of(path.parent):
        clashes = other != path and stem_of(other) == stem_of(path) and suffix_of(other) in clashing
        if clashes and other.relative_to(folder).as_posix() not in own:
            raise InputError(f"{other} would clash with {path}, which the input gives. {_OTHER_PLACE}")


def _replace(contents: Mapping[Path, bytes], surplus: Iterable[Path], inputs: Sequence[Path]) -> None:
    """Writes the files and removes the surplus ones, which are restored if the writing fails."""
    read, set_aside = {os.path.realpath(path) for path in inputs}, []
    with ExitStack() as undo:
        for path in surplus:
            if os.path.realpath(path) in read:
                raise InputError(f"{path} is an input, and would be removed. {_OTHER_PLACE}")
            set_aside.append(path.with_name(f".reportgen-{token_hex(8)}.old"))
            try:
                path.rename(set_aside[-1])
            except OSError as error:
                raise InputError(f"Cannot remove {path}: {error.strerror or error}. {_OTHER_PLACE}") from error
            undo.callback(set_aside[-1].rename, path)
        write_files(contents, inputs)
        undo.pop_all()
    for path in set_aside:
        with suppress(OSError):
            path.unlink()
            path.parent.rmdir()  # only if it is empty now


def _is_scored_text(key: str) -> bool:
    return key.startswith(("systems/", "reference.", "source."))


def _added_judgements(folder: Path, own: Mapping[str, str]) -> list[str]:
    tables = [path for path in entries_of(folder) if stem_of(path) in ("human", "rankings", "spans")]
    keys = (path.relative_to(folder).as_posix() for path in [*entries_of(folder / "scores"), *tables])
    return [key for key in keys if key not in own]


def read_back_notes(run: Run, folder: Path) -> list[str]:
    """Loads the written folder, and warns of anything in the run that did not come back the same."""
    try:
        again = load(folder)
    except InputError as error:
        return [f"The folder cannot be built as it stands. {error}"]
    notes = []
    if differing := [name.replace("_", " ") for name in differing_fields(run, again)]:
        notes.append(f"The folder does not give back exactly the input's {prose_list(differing)}.")
    if added := [name for name in again.systems if name not in run.systems]:
        notes.append(f"The folder also holds {prose_list(added)}, which the input does not have.")
    return notes


def differing_fields(run: Run, again: Run) -> list[str]:
    """The fields of `run` that `again` lacks or has changed. Additions, such as a user's scores, don't count."""
    names = [each.name for each in fields(Run) if each.name not in (*_ORIGIN, *_LEFT_OUT, "blind_exports")]
    if set(again.blind_exports) > set(run.blind_exports) or (again.tabled_rankings and not run.tabled_rankings):
        # The user added judgements to the folder, so only the input's own rankings can be compared.
        names = [*(name for name in names if name not in ("rankings", "blind_judgements")), "tabled_rankings"]
    return [name for name in names if getattr(run, name) and not _is_kept(getattr(run, name), getattr(again, name))]


def _is_kept(value: Any, again: Any) -> bool:
    """True if `again` holds all of `value`. Mappings may have further keys, and NaN equals NaN."""
    if isinstance(value, Mapping):
        return all(key in again and _is_kept(item, again[key]) for key, item in value.items())
    if isinstance(value, NBestLists):
        return all(list(getattr(value, each.name)) == list(getattr(again, each.name)) for each in fields(value))
    if isinstance(value, float):
        return value == again or (math.isnan(value) and math.isnan(again))
    if value == again:
        return True
    are_lists = all(isinstance(each, Sequence) and not isinstance(each, str) for each in (value, again))
    return are_lists and len(value) == len(again) and all(map(_is_kept, value, again))
