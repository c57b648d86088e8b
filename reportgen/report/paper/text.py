"""Text as LaTeX, with its width and the preamble that it needs. latex-text.js does the same in the page."""

import re
import unicodedata
from functools import cache

from reportgen.report.paper.rules import RULES

# Words of one script, with the spaces, digits and plain punctuation between them. Each script has a group.
_FOREIGN_RUN = re.compile(
    "|".join(
        f"([{each['letters']}](?:[ -@\u200c\u200d\u0300-\u036f]*[{each['letters']}])*)" for each in RULES["scripts"]
    )
)
# TeX would join these into one dash or quotation mark.
_LIGATURE = re.compile(r"([-',])(?=\1)|([!?])(?=`)")


def one_line(text: str) -> str:
    return re.sub(RULES["blanks"], " ", re.sub(RULES["invisibles"], "", text)).strip(" ")


def latex_text(text: str) -> str:
    line, parts, done = one_line(text), [], 0
    for run in _FOREIGN_RUN.finditer(line):
        if run[0] in RULES["symbols"]:  # a lone Greek letter
            continue
        script = RULES["scripts"][(run.lastindex or 0) - 1]
        own = "".join(_latin_character(each) if each.isascii() else each for each in run[0])
        parts += [_latin_text(line[done : run.start()]), f"\\in{script['name']}{{{own}}}"]
        done = run.end()
    return "".join([*parts, _latin_text(line[done:])])


def _latin_text(text: str) -> str:
    joined = {found.start() for found in _LIGATURE.finditer(text.replace("‘", "`").replace("“", "`"))}
    return "".join(
        _latin_character(each) + ("{\\kern0pt}" if place in joined else "") for place, each in enumerate(text)
    )


def _latin_character(character: str) -> str:
    if character in RULES["symbols"]:
        return str(RULES["symbols"][character])
    if character.isascii():
        return character
    letter, *accents = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(accents) == 1 and accents[0] in RULES["accents"]:
        return f"{RULES['accents'][accents[0]]}{{{letter}}}"
    code_point = f"{{[U+{ord(character):X}]}}"
    if re.match(RULES["pictures"], character):  # no text font has it
        return code_point
    # pdfLaTeX stops at any other character, so it gets the code point; XeLaTeX and LuaLaTeX get the character.
    return f"{{\\ifdefined\\Umathcode {character}\\else{code_point}\\fi}}"


def with_preamble(body: str) -> str:
    """A comment gives the exact preamble. Without it, and under pdfLaTeX, the text still compiles."""
    scripts = [script for script in RULES["scripts"] if f"\\in{script['name']}{{" in body]
    if not scripts:
        return f"% Written by reportgen. Needs \\usepackage{{booktabs}}\n{body}"
    preamble, fallbacks = ["\\usepackage{booktabs,fontspec}"], []
    for script in scripts:
        name, text = script["name"], "#1"
        preamble.append(f"\\newfontfamily\\font{name}{{{script['font']}}}[Script={name}]")
        if "lineBreaks" in script:
            preamble.append(f'\\XeTeXlinebreaklocale "{script["lineBreaks"]}" \\XeTeXlinebreakskip=0pt plus 1pt')
        if "rightToLeft" in script:
            preamble.append("\\TeXXeTstate=1")
            text = "\\leavevmode\\beginR#1\\endR"
        preamble.append(f"\\DeclareRobustCommand\\in{name}[1]{{{{\\font{name}{text}}}}}")
        fallbacks.append(f"\\providecommand\\in{name}[1]{{\\ifdefined\\Umathcode#1\\else(needs XeLaTeX)\\fi}}")
    opening = "% Written by reportgen. Compile with XeLaTeX, with this preamble or another font for the same letters:"
    return "\n".join([opening, *(f"%   {line}" for line in preamble), *fallbacks, body])


def text_width(text: str) -> int:
    """An estimate, in tenths of a point at 10 pt."""
    return sum(map(_letter_width, one_line(text)))


@cache
def _letter_width(character: str) -> int:
    letter = unicodedata.normalize("NFD", character)[0]
    widths = (width for letters, width in RULES["letterWidths"] if re.match(letters, letter))
    return int(next(widths, RULES["widestLetter"]))


def label_part(text: str) -> str:
    """Only what is safe in a \\label. Other letters go by their code points, so that two names stay two."""
    words = re.findall(r"[a-z0-9]+|[^\x00-\x7f]", one_line(text).lower().replace("+", "p"))
    return "-".join(word if word.isascii() else f"{ord(word):x}" for word in words)
