"""Word classes: universal tags from the common tag sets, and four coarse classes that need no tagger."""

import re
import unicodedata
from enum import IntEnum


class WordClass(IntEnum):
    CONTENT = 0
    FUNCTION = 1
    NUMBER = 2
    PUNCTUATION = 3


_FUNCTION_TAGS = ("ADP", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ")
CLASS_OF_UNIVERSAL = {
    **dict.fromkeys(("ADJ", "ADV", "INTJ", "NOUN", "PROPN", "VERB", "X"), WordClass.CONTENT),
    **dict.fromkeys(_FUNCTION_TAGS, WordClass.FUNCTION),
    "NUM": WordClass.NUMBER,
    "PUNCT": WordClass.PUNCTUATION,
    "SYM": WordClass.PUNCTUATION,
}

WORD_CLASS_LABELS = {
    "content": "Content words", "function": "Function words", "number": "Numbers", "punctuation": "Punctuation",
    "NOUN": "Nouns", "PROPN": "Names", "VERB": "Verbs", "ADJ": "Adjectives", "ADV": "Adverbs", "AUX": "Auxiliaries",
    "PRON": "Pronouns", "DET": "Determiners", "ADP": "Prepositions", "CCONJ": "Conjunctions",
    "SCONJ": "Subordinators", "PART": "Particles", "INTJ": "Interjections", "NUM": "Numbers", "SYM": "Symbols",
    "PUNCT": "Punctuation", "X": "Other words",
}  # fmt: skip

# Universal tag -> a pattern for the whole of a tag. The first that fits wins.
_PENN_AND_TREETAGGER = {
    "PROPN": r"NN?PS?", "NOUN": r"NNS?", "ADJ": r"JJ[RS]?|AFX", "ADV": r"RB[RS]?|WRB", "AUX": r"MD",
    "VERB": r"V[BHVD][DGNPZ]?", "SCONJ": r"IN/that", "ADP": r"IN|RP", "CCONJ": r"CC", "DET": r"[PW]?DT", "NUM": r"CD",
    "PRON": r"(PR?P|WP)[$Z]?|EX", "PART": r"TO|POS", "INTJ": r"UH", "SYM": r"SYM|[$#]", "X": r"FW|LS|ADD|GW|XX",
    "PUNCT": r"SENT|HYPH|NFP|-[LR][RSC]B-|\W+",
}  # fmt: skip
_TREETAGGER = {
    "de": {
        "PROPN": r"NE", "NOUN": r"NN|TRUNC", "ADJ": r"ADJ[AD]", "ADV": r"ADV|PAV|PROAV|PWAV", "VERB": r"VV.*",
        "AUX": r"V[AM].*", "ADP": r"APP.*|APZR", "CCONJ": r"KON|KOKOM", "SCONJ": r"KOU[IS]", "DET": r"ART|P.*AT",
        "PART": r"PTK.*", "PRON": r"P(DS|IS|PER|POSS|RELS|RF|WS)", "NUM": r"CARD", "INTJ": r"ITJ", "X": r"FM|XY",
        "PUNCT": r"\$\W",
    },
    "fr": {
        "PROPN": r"NAM", "NOUN": r"NOM|ABR", "VERB": r"VER:.*", "ADP": r"PRP(:.*)?", "CCONJ": r"KON",
        "DET": r"DET:.*", "PRON": r"PRO(:.*)?", "INTJ": r"INT", "PUNCT": r"PUN(:.*)?",
    },
    "es": {
        "PROPN": r"NP|ACRNM", "NOUN": r"NC|NME[AN]|NMON", "VERB": r"V(L|CLI).*", "AUX": r"V[EHMS][a-z]+",
        "ADP": r"PREP.*|PAL|PDEL", "CCONJ": r"CC(AD|NEG)?", "SCONJ": r"CQUE|CSUB.", "DET": r"ART|DM|QU|PPO",
        "PRON": r"PP[CX]|REL|INT|SE", "PART": r"NEG", "NUM": r"CARD", "ADJ": r"ORD", "INTJ": r"ITJN",
        "PUNCT": r"FS|CM|COLON|SEMICOLON|DASH|DOTS|[LR]P|QT|(BACK)?SLASH",
    },
}  # fmt: skip
# Prague's positional tags have fifteen places; the first two give the part of speech.
_PRAGUE_LENGTH = 15
_PRAGUE = {
    "NOUN": r"N.*", "ADJ": r"A.*", "PRON": r"P.*", "NUM": r"C.*", "VERB": r"V.*", "ADV": r"D.*", "ADP": r"R.*",
    "SCONJ": r"J,.*", "CCONJ": r"J.*", "PART": r"T.*", "INTJ": r"I.*", "PUNCT": r"Z.*", "X": r"X.*",
}  # fmt: skip


def is_prague(tag: str) -> bool:
    return len(tag) == _PRAGUE_LENGTH and "-" in tag


def universal_tag(tag: str, language: str) -> str:
    """The universal part of speech for a tagger's tag. Empty for a tag of no known set."""
    if tag.upper() in CLASS_OF_UNIVERSAL:
        return tag.upper()
    for patterns in [_PRAGUE] if is_prague(tag) else [_TREETAGGER.get(language, {}), _PENN_AND_TREETAGGER]:
        for universal, pattern in patterns.items():
            if re.fullmatch(pattern, tag, re.IGNORECASE):
                return universal
    return ""


def plain_class(form: str, stop_words: frozenset[str]) -> WordClass:
    """The class of a word by its letters and a stop list alone."""
    if form.isalpha() or any(map(str.isalpha, form)):
        return WordClass.FUNCTION if form.lower() in stop_words else WordClass.CONTENT
    if any(unicodedata.category(character)[0] == "N" for character in form):
        return WordClass.NUMBER
    return WordClass.PUNCTUATION
