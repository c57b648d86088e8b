"""All the labels of a token as one small number. Few combinations occur, so counting and packing them is cheap."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from reportgen.align.scripts import OPERATION_LETTERS
from reportgen.compute.arrays import Array, Ragged, combinations
from reportgen.errors.addicter import BIT, MISSING_FLAGS
from reportgen.errors.hjerson import CLASSES, PRESENT, SideLabels
from reportgen.errors.words import WordLabels

_REFERENCE_ERRORS = frozenset({"miss", "D", *MISSING_FLAGS})


@dataclass(frozen=True)
class Kinds:
    of_token: Ragged
    # Per kind.
    shares: Array
    label: Array
    flags: Array
    operation: Array
    shifted: Array
    continues: Array
    excused: Array
    absent: Array

    def weights(self, method: str, error: str, lenient: bool) -> Array:
        """How much a token of each kind counts towards an error of `labels.ERROR_METHODS`."""
        if method == "fraction":
            weights = self.shares[:, CLASSES.index(error)]
        elif method == "single":
            weights = self.label == CLASSES.index(error)
        elif method == "flag":
            weights = self.flags & BIT[error] > 0
        else:
            weights = self.shifted if error == "shift" else self.operation == OPERATION_LETTERS.index(error)
        return weights * ~(self.excused & lenient)

    def described(self) -> list[dict[str, Any]]:
        return [
            {
                "shares": {name: round(share, 2) for name, share in zip(CLASSES, shares, strict=True) if share},
                "label": CLASSES[self.label[kind]],
                "flags": [flag for flag, bit in BIT.items() if self.flags[kind] & bit],
                "edit": OPERATION_LETTERS[self.operation[kind]],
                **{name: True for name in ("shifted", "continues", "excused", "absent") if getattr(self, name)[kind]},
            }
            for kind, shares in enumerate(self.shares.tolist())
        ]


def side_of(error: str) -> str:
    return "ref" if error in _REFERENCE_ERRORS else "hyp"


def token_kinds(words: WordLabels) -> dict[str, Kinds]:
    scripts, addicter = words.terp.scripts, words.addicter
    never = np.zeros(len(scripts.ref_operations), bool)
    return {
        "hyp": _kinds(
            words.hjerson.hyp,
            addicter.hyp_flags,
            scripts.hyp_operations,
            scripts.shifted_tokens(),
            addicter.continues_phrase,
        ),
        "ref": _kinds(words.hjerson.ref, addicter.ref_flags, scripts.ref_operations, never, never),
    }


def _kinds(side: SideLabels, flags: Ragged, operations: Array, shifted: Array, continues: Array) -> Kinds:
    mixtures, shares = side.mixtures
    switches = [shifted, continues, side.excused, side.status != PRESENT]
    numbers, (mixture, label, flag_bits, operation, *switched) = combinations(
        [mixtures, side.labels.values, flags.values, operations, *switches]
    )
    return Kinds(
        flags.like(numbers), shares[mixture], label, flag_bits, operation, *(values > 0 for values in switched)
    )
