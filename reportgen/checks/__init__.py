"""Checks for the errors that can be named. Each is declared among the `CHECKS` of one module."""

# Check -> its module. Gravest first, which is the order in which tables and the page list them. The names stand here
# so that --help need not load numba.
MODULE_OF = {
    "empty": "lengths",
    "shifted": "shifted",
    "copied_source": "copied_source",
    "wrong_language": "wrong_language",
    "unrelated": "unrelated",
    "commentary": "commentary",
    "repetition": "repetition",
    "profanity": "profanity",
    "numbers": "numbers",
    "placeholders": "placeholders",
    "links": "links",
    "too_short": "lengths",
    "omission": "omission",
    "too_long": "lengths",
    "name": "name",
    "untranslated": "untranslated",
    "glossary": "glossary",
    "formatting": "formatting",
    "broken_characters": "broken_characters",
    "entities": "entities",
    "reviewer": "reviewer",
    # Worth a look, but no failure.
    "negation": "negation",
    "gender": "gender",
    "formal": "address",
    "informal": "address",
    "typography": "typography",
    "consistency": "consistency",
}
NAMES = tuple(MODULE_OF)
