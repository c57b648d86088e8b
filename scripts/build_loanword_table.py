"""Derive the shipped table of English loanwords from wordfreq's word frequencies.

pip install wordfreq==3.1.1
python scripts/build_loanword_table.py
"""

import json
import lzma
from collections import Counter
from pathlib import Path

import wordfreq

from reportgen.text.lemmas import is_known_in_lower_case
from reportgen.text.loanwords import INTERNATIONAL, LOANWORD_TABLE

# Quotations and titles bring any English word into another language's text, at a fiftieth of its English frequency.
BORROWED_SHARE = 0.1
RAREST_FREQUENCY = 3e-7
SHORTEST_WORD = 4
FEWEST_BORROWING_LANGUAGES = 8


def english_words() -> dict[str, float]:
    """Word -> frequency, without names."""
    return {
        word: frequency
        for word, frequency in wordfreq.get_frequency_dict("en").items()
        if frequency >= RAREST_FREQUENCY and len(word) >= SHORTEST_WORD and word.isalpha()
        if is_known_in_lower_case(word, "en")
    }


def loanwords() -> dict[str, list[str]]:
    english, borrowed = english_words(), {}
    for language in sorted(wordfreq.available_languages().keys() - {"en"}):
        own = wordfreq.get_frequency_dict(language)
        borrowed[language] = [word for word, usual in english.items() if own.get(word, 0) >= BORROWED_SHARE * usual]
    counts = Counter(word for words in borrowed.values() for word in words)
    return borrowed | {INTERNATIONAL: [word for word, count in counts.items() if count >= FEWEST_BORROWING_LANGUAGES]}


if __name__ == "__main__":
    table = json.dumps({language: " ".join(sorted(words)) for language, words in loanwords().items()})
    target = Path(__file__).parents[1] / "reportgen" / "data" / LOANWORD_TABLE
    target.write_bytes(lzma.compress(table.encode()))
    print(f"Wrote {target} ({target.stat().st_size:,} bytes)")
