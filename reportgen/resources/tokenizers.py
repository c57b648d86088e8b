"""Loads the user's SentencePiece model (for spBLEU) and spaCy pipeline. Nothing is downloaded."""

import hashlib
from pathlib import Path
from typing import Any

from reportgen.exceptions import InputError

_SIGNATURE_DIGITS = 8


class PieceTokenizer:
    """A SentencePiece model with the interface of sacreBLEU's tokenisers."""

    def __init__(self, processor: Any, name: str) -> None:
        self._processor, self._name = processor, name

    def __call__(self, line: str) -> str:
        return " ".join(self._processor.encode(line, out_type=str))

    def signature(self) -> str:
        return self._name


def load_piece_tokenizer(path: str, name: str | None) -> PieceTokenizer:
    """`name` is what sacreBLEU's signature calls the model. Without one, it gets a name from its hash."""
    try:
        from sentencepiece import SentencePieceProcessor
    except ImportError:
        raise InputError("--spm-model needs SentencePiece. Install reportgen's 'spm' extra.") from None
    try:
        content = Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the path given to --spm-model.") from None
    processor = SentencePieceProcessor()
    try:
        processor.LoadFromSerializedProto(content)
    except RuntimeError:
        raise InputError(f"{path} is not a SentencePiece model. Give --spm-model the .model file.") from None
    return PieceTokenizer(processor, name or f"spm-{hashlib.sha256(content).hexdigest()[:_SIGNATURE_DIGITS]}")


def load_pipeline(name: str) -> Any:
    """Loads the spaCy pipeline that --spacy names, without the components that give no lemmas or tags."""
    import spacy

    try:
        return spacy.load(name, exclude=["parser", "ner", "senter"])
    except (OSError, ValueError, AttributeError, ImportError) as error:
        raise InputError(
            f"Cannot load the spaCy pipeline '{name}'. Install its package, or give the folder that holds it."
        ) from error
