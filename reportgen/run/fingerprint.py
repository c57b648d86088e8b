"""The hash by which stored judgements and the report's provenance identify a text."""

import hashlib
from collections.abc import Sequence


def fingerprint(lines: Sequence[str]) -> str:
    """The SHA-256 of the text as a UTF-8 file, with a line feed after each segment."""
    return hashlib.sha256("".join(f"{line}\n" for line in lines).encode()).hexdigest()
