"""`load`: a run folder or plain files to a `Run`."""

from collections.abc import Sequence
from pathlib import Path

from reportgen.faults import InputError, counted
from reportgen.options import FilePath
from reportgen.read.files import read_lines
from reportgen.read.run import Annotations, Run, reference_name


def load(
    *inputs: FilePath, ref: Sequence[FilePath] = (), src: FilePath | None = None, encoding: str | None = None
) -> Run:
    """Read a run folder, or system outputs (`PATH` or `NAME=PATH`) with their references."""
    folder = Path(inputs[0]) if len(inputs) == 1 and Path(inputs[0]).is_dir() else None
    references = [Path(path) for path in ref]
    if folder:
        while not ref and (path := _find(folder, f"{reference_name(len(references))}.txt")):
            references.append(path)
        src = src or _find(folder, "source.txt")
        systems = {path.name.split(".txt")[0]: path for path in sorted(folder.glob("systems/*.txt*"))}
    else:
        named = [str(item).rpartition("=") for item in inputs]
        systems = {name or Path(path).stem: Path(path) for name, _, path in named}
    if not references:
        raise InputError("No reference. Give a run folder with reference.txt, or name one with --ref.")
    first = read_lines(references[0], encoding)

    def parallel(path: FilePath) -> list[str]:
        lines = read_lines(path, encoding)
        if len(lines) != len(first):
            raise InputError(
                f"{path} has {counted(len(lines), 'line')} but {references[0]} has {len(first):,}. "
                "Line N of every file must be segment N."
            )
        return lines

    def annotations(name: str) -> Annotations | None:
        paths = [_find(folder / "factors", f"{name}.{layer}.txt") for layer in ("lemma", "pos")] if folder else []
        return Annotations(*(parallel(path) if path else None for path in paths)) if any(paths) else None

    return Run(
        [first, *map(parallel, references[1:])],
        {name: parallel(path) for name, path in systems.items()},
        parallel(src) if src else None,
        name=folder.resolve().name if folder else "",
        system_annotations={name: found for name in systems if (found := annotations(name))},
        reference_annotations={i: found for i in range(len(references)) if (found := annotations(reference_name(i)))},
    )


def _find(folder: Path, name: str) -> Path | None:
    return next((path for path in (folder / name, folder / f"{name}.gz") if path.exists()), None)
