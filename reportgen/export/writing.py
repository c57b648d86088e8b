"""Writes a set of files atomically: all of them or none."""

import os
import re
import shutil
import stat
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from secrets import token_hex

from reportgen.exceptions import InputError

# A file's text, whole or in parts that are made as they are written.
Content = str | Iterable[str]

# Open descriptors. They look like ordinary files when the shell has redirected them to one.
_DESCRIPTOR = re.compile(r"/dev/(stdout|stderr|fd/\d+)|/proc/\w+/fd/\d+")


def write_files(contents: Mapping[Path, Content | bytes], inputs: Iterable[Path] = ()) -> None:
    """Writes all the files or none. Refuses to overwrite any of `inputs`."""
    with drafting(inputs) as drafts:
        drafts.add(contents)


@contextmanager
def drafting(inputs: Iterable[Path] = ()) -> Iterator["Drafts"]:
    """Collects files that are made one after another. They replace their targets only if the block succeeds."""
    with ExitStack() as undo:
        drafts = Drafts(inputs, undo)
        yield drafts
        backups = drafts.put_in_place()
        undo.pop_all()
    _remove(*backups)


class Drafts:
    """Temporary files beside their targets, so that finished contents need not wait in memory."""

    def __init__(self, inputs: Iterable[Path], undo: ExitStack) -> None:
        self._targets = _Targets(inputs)
        self._undo = undo
        self._waiting: dict[Path, tuple[Path, Path]] = {}  # path -> its draft and its target
        self._for_streams: dict[Path, Content | bytes] = {}

    def add(self, contents: Mapping[Path, Content | bytes]) -> None:
        self._targets.claim(contents)
        for path, content in contents.items():
            if _is_stream(path):
                self._for_streams[path] = content
                continue
            target = Path(os.path.realpath(path))  # a symbolic link stays, and the file behind it is replaced
            with _reporting(path):
                _make_folder(target.parent, self._undo)
                self._waiting[path] = _write_draft(target, content, self._undo), target

    def put_in_place(self) -> list[Path]:
        """Moves every draft onto its target. Returns the backups of the replaced files."""
        for path, content in self._for_streams.items():
            with _reporting(path):
                _write(path, "a", content)
        backups = []
        for path, (draft, target) in self._waiting.items():
            with _reporting(path):
                backups.append(_put_in_place(draft, target, self._undo))
        return backups


def check_targets(paths: Iterable[Path], inputs: Iterable[Path] = ()) -> None:
    """Refuses paths that are folders, inputs or duplicates, so that a command can fail before its work."""
    _Targets(inputs).claim(paths)


class _Targets:
    def __init__(self, inputs: Iterable[Path]) -> None:
        self._read = {_identity(path): path for path in inputs}
        self._claimed: dict[Path, Path] = {}

    def claim(self, paths: Iterable[Path]) -> None:
        for path in paths:
            with _reporting(path):
                target = Path(os.path.realpath(path))
                if target.is_dir():
                    raise InputError(f"Cannot write {path}: it is a folder. Name a file.")
                if target.is_file() and _identity(target) in self._read:
                    raise InputError(
                        f"Cannot write {path}: it is the input {self._read[_identity(target)]}. Choose another name."
                    )
                if target in self._claimed and not _is_stream(path):
                    raise InputError(f"{self._claimed[target]} and {path} are the same file. Choose two names.")
                self._claimed[target] = path


def _identity(path: Path) -> tuple[int, int] | None:
    """A file's device and inode, which are the same through every link to it."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino


def _is_stream(path: Path) -> bool:
    """True for a pipe, device or open descriptor, which is written to and not replaced."""
    return bool(_DESCRIPTOR.fullmatch(path.absolute().as_posix())) or (path.exists() and not path.is_file())


@contextmanager
def _reporting(path: Path) -> Iterator[None]:
    """Turns an OSError into an InputError that names the path."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror or error}. Choose another place.") from error


def _make_folder(folder: Path, undo: ExitStack) -> None:
    if not folder.exists():
        _make_folder(folder.parent, undo)
        undo.callback(_remove_folder, folder)
        folder.mkdir(exist_ok=True)


def _write_draft(target: Path, content: Content | bytes, undo: ExitStack) -> Path:
    draft = target.with_name(f".reportgen-{token_hex(8)}.tmp")
    undo.callback(_remove, draft)
    # The draft stays private until it gets the old file's permissions.
    mode = stat.S_IMODE(target.stat().st_mode) if target.exists() else None
    draft.touch(0o666 if mode is None else 0o600, exist_ok=False)
    _write(draft, "w", content)
    if mode is not None:
        draft.chmod(mode)
    return draft


def _write(path: Path, mode: str, content: Content | bytes) -> None:
    with path.open(f"{mode}b") as file:
        for part in [content] if isinstance(content, str | bytes) else content:
            file.write(part if isinstance(part, bytes) else part.encode(errors="replace"))
        if mode == "w":  # some file systems report a full disk only now
            file.flush()
            os.fsync(file.fileno())


def _put_in_place(draft: Path, target: Path, undo: ExitStack) -> Path:
    """Replaces the target by the draft. Returns the target's backup, which `undo` restores."""
    backup = draft.with_suffix(".old")
    undo.callback(_remove, backup)
    if target.exists():
        try:
            backup.hardlink_to(target)
        except OSError:
            shutil.copy2(target, backup)
        undo.callback(_restore, backup, target)
    else:
        undo.callback(_remove, target)
    draft.replace(target)
    return backup


def _restore(backup: Path, target: Path) -> None:
    with suppress(OSError):
        backup.replace(target)


def _remove(*paths: Path) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()


def _remove_folder(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()
