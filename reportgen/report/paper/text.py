"""Text as LaTeX, with its width and the preamble that it needs.

The page escapes any segment that a reader copies by the same rules, in latex-text.js. A test compares the two.
"""

import re
import unicodedata
from functools import cache

from reportgen.report.paper import rules

# Words of one script, with the spaces, digits and plain punctuation between them. Each script has a group.
_FOREIGN_RUN = re.compile(
    "|".join(f"([{each.letters}](?:[ -@\u200c\u200d\u0300-\u036f]*[{each.letters}])*)" for each in rules.SCRIPTS)
)


def one_line(text: str) -> str:
    return re.sub(rules.BLANKS, " ", re.sub(rules.INVISIBLES, "", text)).strip(" ")


def latex_text(text: str) -> str:
    line, parts, done = one_line(text), [], 0
    for run in _FOREIGN_RUN.finditer(line):
        if run[0] in rules.SYMBOLS:  # a lone Greek letter
            continue
        script = rules.SCRIPTS[(run.lastindex or 0) - 1]
        own = "".join(_latin_character(each) if each.isascii() else each for each in run[0])
        parts += [_latin_text(line[done : run.start()]), f"\\in{script.name}{{{own}}}"]
        done = run.end()
    return "".join([*parts, _latin_text(line[done:])])


def _latin_text(text: str) -> str:
    return re.sub(rules.CHARACTER, lambda found: _latin_character(found[0]) + ("{\\kern0pt}" if found[1] else ""), text)


def _latin_character(character: str) -> str:
    if character in rules.SYMBOLS:
        return rules.SYMBOLS[character]
    if character.isascii():
        return character
    letter, *accents = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(accents) == 1 and accents[0] in rules.ACCENTS:
        return f"{rules.ACCENTS[accents[0]]}{{{letter}}}"
    code_point = f"{{[U+{ord(character):X}]}}"
    if re.match(rules.EMOJI, character):  # no text font has it
        return code_point
    # pdfLaTeX stops at any other character, so it gets the code point; XeLaTeX and LuaLaTeX get the character.
    return f"{{\\ifdefined\\Umathcode {character}\\else{code_point}\\fi}}"


def with_preamble(body: str) -> str:
    """Opens the LaTeX with a comment that gives the exact preamble for the scripts in it."""
    scripts = [script for script in rules.SCRIPTS if f"\\in{script.name}{{" in body]
    opening = rules.XELATEX_OPENING if scripts else rules.PLAIN_OPENING
    preamble = [line for script in scripts for line in script.preamble]
    return "\n".join([opening, *preamble, *(script.fallback for script in scripts), body])


def text_width(text: str) -> int:
    """An estimate, in tenths of a point at 10 pt."""
    return sum(map(_letter_width, one_line(text)))


@cache
def _letter_width(character: str) -> int:
    letter = unicodedata.normalize("NFD", character)[0]
    return next(width for letters, width in rules.LETTER_WIDTHS if re.match(letters, letter))


def label_part(text: str) -> str:
    """A name made safe for a \\label. Other letters become their code points, so that different names stay apart."""
    words = re.findall(r"[a-z0-9]+|[^\x00-\x7f]", one_line(text).lower().replace("+", "p"))
    return "-".join(word if word.isascii() else f"{ord(word):x}" for word in words)


def table_label(run_name: str, table: str) -> str:
    """A table's \\label. It has the run's name, so that one paper can hold the tables of several runs."""
    return ":".join(filter(None, ["tab", label_part(run_name), table]))
