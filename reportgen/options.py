"""The settings of an analysis. Each field is a keyword of `analyze` and a long option of the commands."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, Self

from reportgen.faults import InputError, require_known

FilePath = str | os.PathLike[str]

CHOICES = {
    "tokenize": ("auto", "none", "characters"),
    "addicter": ("wide", "strict"),
    "wins": ("weighted", "plain"),
    "test": ("bootstrap", "randomization"),
    "resample": ("segment", "document"),
    "oracle": ("bleu", "ribes", "chrf", "ter"),
}
FEATURE_SETS = ("extended", "unsplit", "coarse", "full")
_FILES = ("terp_params", "paraphrases", "stop_words", "synonyms", "model", "glossary", "review", "frequencies")
_LOWEST = {"samples": 100, "seed": 0, "jobs": 1}


@dataclass(frozen=True, kw_only=True)
class Options:
    # Text
    lang: str | None = None
    tokenize: str = "auto"
    spacy: str | None = None
    case_sensitive: bool = False
    no_normalize: bool = False
    undo_subwords: bool = False
    undo_escapes: bool = False
    # Word alignment
    terp_params: FilePath | None = None
    paraphrases: FilePath | None = None
    stop_words: FilePath | None = None
    synonyms: FilePath | None = None
    addicter: str = "wide"
    # Ranking
    rank_by: str | None = None
    baseline: str | None = None
    model: FilePath | None = None
    wins: str = "weighted"
    test: str = "bootstrap"
    resample: str = "segment"
    samples: int = 1000
    holm: bool = False
    seed: int = 12345
    # Findings
    oracle: str = "bleu"
    glossary: FilePath | None = None
    review: FilePath | None = None
    frequencies: FilePath | None = None
    # Report
    title: str | None = None
    anonymize: bool = False
    no_text: bool = False
    # Work
    jobs: int | None = None
    scheduler: str | None = None

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            require_known(f"--{name} value", getattr(self, name), choices)
        for name, lowest in _LOWEST.items():
            value = getattr(self, name)
            if value is not None and (not isinstance(value, int) or value < lowest):
                raise InputError(f"--{name} must be a whole number of at least {lowest}, not {value!r}.")

    @property
    def files(self) -> list[Path]:
        return [Path(getattr(self, name)) for name in _FILES if getattr(self, name) is not None]

    @classmethod
    def names(cls) -> list[str]:
        return [field.name for field in fields(cls)]

    @classmethod
    def from_keywords(cls, keywords: Mapping[str, Any]) -> Self:
        for name in keywords:
            require_known("option", name, cls.names())
        return cls(**keywords)
