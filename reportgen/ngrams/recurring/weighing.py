"""Sorts repeated words into errors and harmless wording. Most show no sign of either, and are left out."""

import numpy as np

from reportgen.compute.arrays import Array
from reportgen.ngrams.recurring.words import Repeats

LEAST_WEIGHT = 0.2

_MOSTLY = 0.5
_LOW_SUSPICION = 0.2
_CONSISTENT_SHARE = 0.25


def error_weights(repeats: Repeats, rival_count: int, is_post_edited: bool) -> Array:
    """For each word, from 0 to 1: how surely it is an error."""
    weights = repeats.suspicion * repeats.segment_count / (repeats.segment_count + 1)
    return np.where(repeats.is_synonym < _MOSTLY, weights * (1 - repeats.confirmed_share), 0)


def is_wording(repeats: Repeats) -> Array:
    """For each word: whether it is a consistent substitution that a synonym, the references or the rivals back."""
    is_backed = np.maximum(repeats.rivals_with_written, repeats.confirmed_share) >= _MOSTLY
    is_harmless = (repeats.is_synonym >= _MOSTLY) | (is_backed & (repeats.suspicion < _LOW_SUSPICION))
    return repeats.has_counterpart & (repeats.replaced_share >= _CONSISTENT_SHARE) & is_harmless
