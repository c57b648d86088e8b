"""How a message names a segment, so that its owner can find it in the file."""

from reportgen.run.model import Run

# A PO file's keys are its source texts, which may be whole paragraphs.
_LONGEST_KEY = 80


def key_of(run: Run, segment: int) -> str:
    """The segment's key on one line, after its file if the run has several. Without keys, its number."""
    key = " ".join(run.ids[segment].split()) if run.ids else str(segment + 1)
    key = key if len(key) <= _LONGEST_KEY else f"{key[:_LONGEST_KEY].rstrip()}…"
    return f"{file}: {key}" if (file := run.file_of(segment)) else key
