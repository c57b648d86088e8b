"""What a file of a program's messages says about one of them, beyond its text."""

from typing import NamedTuple

# CLDR's plural forms, in its order.
FORMS = ("zero", "one", "two", "few", "many", "other")
# The counts that messages commonly show. Every rule for whole numbers below a million repeats within them.
COUNTS = range(200)


class MessageContext(NamedTuple):
    # The file's format ("arb", "properties", "android"), or a PO message's flag ("c-format", "no-c-format").
    syntax: str = ""
    # For one form of a plural: its name in CLDR, or "=1" if the file says that it stands for that number alone.
    form: str = ""
    is_ordinal: bool = False
    # The source of the plural's general form, which has all of its placeholders.
    general_source: str = ""
