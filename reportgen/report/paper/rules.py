"""The symbols, fonts, widths and stock sentences of all LaTeX. Every page carries a copy, as `PAGE_RULES`.

The patterns are read by JavaScript too. Widths are in tenths of a point, at 10 pt.
"""

from typing import NamedTuple

SYMBOLS = {
    "&": r"\&", "%": r"\%", "$": r"\$", "#": r"\#", "_": r"\_", "{": r"\{", "}": r"\}", "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "<": r"\textless{}", ">": r"\textgreater{}",
    "|": r"\textbar{}", "\"": r"\UseTextSymbol{T1}{\textquotedbl}", "`": r"\textasciigrave{}", "[": "{[}", "]": "{]}",
    "*": "{*}", "−": "$-$", "–": "--", "—": "---", "…": r"\dots{}", "“": "``", "”": "''", "‘": "`", "’": "'",
    "„": r"\UseTextSymbol{T1}{\quotedblbase}", "«": r"\UseTextSymbol{T1}{\guillemotleft}",
    "»": r"\UseTextSymbol{T1}{\guillemotright}", "↑": r"$\uparrow$", "↓": r"$\downarrow$", "▲": r"$\bigtriangleup$",
    "▼": r"$\bigtriangledown$", "≥": r"$\geq$", "×": r"$\times$", "·": r"$\cdot$", "→": r"$\rightarrow$",
    "τ": r"$\tau$", "ρ": r"$\rho$", "¿": "?`", "¡": "!`", "ß": r"\ss{}", "æ": r"\ae{}", "Æ": r"\AE{}", "œ": r"\oe{}",
    "Œ": r"\OE{}", "ø": r"\o{}", "Ø": r"\O{}", "ł": r"\l{}", "Ł": r"\L{}", "ı": r"\i{}", "€": r"\texteuro{}",
    "£": r"\pounds{}", "°": r"\textdegree{}", "‹": r"\UseTextSymbol{T1}{\guilsinglleft}",
    "›": r"\UseTextSymbol{T1}{\guilsinglright}", "ð": r"\UseTextSymbol{T1}{\dh}", "Ð": r"\UseTextSymbol{T1}{\DH}",
    "þ": r"\UseTextSymbol{T1}{\th}", "Þ": r"\UseTextSymbol{T1}{\TH}", "đ": r"\UseTextSymbol{T1}{\dj}",
    "Đ": r"\UseTextSymbol{T1}{\DJ}", "ŋ": r"\UseTextSymbol{T1}{\ng}", "Ŋ": r"\UseTextSymbol{T1}{\NG}",
    "†": r"$\dagger$", "‡": r"$\ddagger$", "≤": r"$\leq$", "±": r"$\pm$", "§": r"\S{}", "©": r"\textcopyright{}",
    "®": r"\textregistered{}", "™": r"\texttrademark{}", "º": r"\textordmasculine{}", "ª": r"\textordfeminine{}",
    "•": r"\textbullet{}", "‑": "{-}",
}  # fmt: skip
ACCENTS = {
    "\u0300": r"\`", "\u0301": r"\'", "\u0302": r"\^", "\u0303": r"\~", "\u0304": r"\=", "\u0306": r"\u",
    "\u0307": r"\.", "\u0308": r'\"', "\u030a": r"\r", "\u030b": r"\H", "\u030c": r"\v", "\u0327": r"\c",
    "\u0323": r"\d", "\u0326": r"\textcommabelow", "\u0328": r"\UseTextAccent{T1}{\k}",
}  # fmt: skip
# Marks of significance take no room, so that the digits of a column stay in line.
MARKS = {"†": r"\rlap{$^\dagger$}", "‡": r"\rlap{$^\ddagger$}"}


class Script(NamedTuple):
    """A writing system that needs XeLaTeX and a font of its own. Its text goes inside `\\inNAME{...}`."""

    name: str
    font: str
    letters: str  # the ranges of a character class
    right_to_left: bool = False
    line_breaks: str = ""  # the locale that breaks its lines, if it has no spaces

    @property
    def preamble(self) -> list[str]:
        lines, text = [f"\\newfontfamily\\font{self.name}{{{self.font}}}[Script={self.name}]"], "#1"
        if self.line_breaks:
            lines.append(f'\\XeTeXlinebreaklocale "{self.line_breaks}" \\XeTeXlinebreakskip=0pt plus 1pt')
        if self.right_to_left:
            lines.append("\\TeXXeTstate=1")
            text = "\\leavevmode\\beginR#1\\endR"
        lines.append(f"\\DeclareRobustCommand\\in{self.name}[1]{{{{\\font{self.name}{text}}}}}")
        return [f"%   {line}" for line in lines]

    @property
    def fallback(self) -> str:
        """Lets the text compile without that preamble, and under pdfLaTeX."""
        return f"\\providecommand\\in{self.name}[1]{{\\ifdefined\\Umathcode#1\\else(needs XeLaTeX)\\fi}}"


_CJK = "\u1100-\u11ff\u2e80-\u9fff\uac00-\ud7af\uf900-\ufaff\ufe30-\ufe4f\uff00-\uffef\U00020000-\U0003134f"
SCRIPTS = [
    Script("CJK", "WenQuanYi Micro Hei", _CJK, line_breaks="zh"),
    Script("Hebrew", "FreeSerif", "\u0590-\u05ff\ufb1d-\ufb4f", right_to_left=True),
    Script("Arabic", "FreeSerif", "\u0600-\u06ff\u0750-\u077f\ufb50-\ufdff\ufe70-\ufefc", right_to_left=True),
    Script("Cyrillic", "FreeSerif", "\u0400-\u052f"),
    Script("Greek", "FreeSerif", "\u0370-\u03ff\u1f00-\u1fff"),
    Script("Armenian", "FreeSerif", "\u0530-\u058f"),
    Script("Georgian", "FreeSerif", "\u10a0-\u10ff"),
    Script("Ethiopic", "FreeSerif", "\u1200-\u139f"),
    Script("Devanagari", "FreeSerif", "\u0900-\u0963\u0966-\u097f"),
    Script("Bengali", "FreeSerif", "\u0980-\u09ff"),
    Script("Gurmukhi", "FreeSerif", "\u0a00-\u0a7f"),
    Script("Gujarati", "FreeSerif", "\u0a80-\u0aff"),
    Script("Tamil", "FreeSerif", "\u0b80-\u0bff"),
    Script("Malayalam", "FreeSerif", "\u0d00-\u0d7f"),
    Script("Thai", "FreeSerif", "\u0e00-\u0e7f", line_breaks="th"),
    Script("Oriya", "Noto Sans Oriya", "\u0b00-\u0b7f"),
    Script("Telugu", "Noto Serif Telugu", "\u0c00-\u0c7f"),
    Script("Kannada", "Noto Serif Kannada", "\u0c80-\u0cff"),
    Script("Sinhala", "Noto Serif Sinhala", "\u0d80-\u0dff"),
    Script("Lao", "Noto Serif Lao", "\u0e80-\u0eff", line_breaks="lo"),
    Script("Tibetan", "Noto Serif Tibetan", "\u0f00-\u0fff"),
    Script("Myanmar", "Noto Serif Myanmar", "\u1000-\u109f", line_breaks="my"),
    Script("Khmer", "Noto Serif Khmer", "\u1780-\u17ff", line_breaks="km"),
]
PLAIN_OPENING = r"% Written by reportgen. Needs \usepackage{booktabs}"
XELATEX_OPENING = (
    "% Written by reportgen. Compile with XeLaTeX, with this preamble or another font for the same letters:\n"
    r"%   \usepackage{booktabs,fontspec}"
)

BLANKS = r"[\x00-\x20\x7f-\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]+"
INVISIBLES = r"[\xad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufe0f\ufeff]"
EMOJI = "[\u2600-\u27bf\U0001f000-\U0001faff]"
# Any character. The group matches one that TeX would join with the next, into a dash or a quotation mark.
CHARACTER = "(-(?=-)|'(?=')|,(?=,)|[!?](?=[`‘“]))|."

LETTER_WIDTHS = [
    (r"[.,:;'!|·\[\]fijl]", 29),
    ("[ ()rstI-]", 38),
    ("[cez]", 45),
    (r"[0-9agkovxy–↑↓\u0590-\u06ff]", 52),
    (r"[bdhnpqu\u03b1-\u03c9\u0430-\u045f\u0900-\u0eff]", 56),
    ("[A-LN-VX-Zw+−_]", 73),
    ("[m%]", 84),
    (EMOJI, 520),  # printed as a code point
    (".", 100),
]
COLUMN_GAP = 80
WIDEST_HEADING = 450  # a wider one may take two lines


class Layout(NamedTuple):
    environment: str
    size: str
    room: int  # an ACL paper's column (219 pt) or page (455 pt), divided by the font's scale


# A table gets the first that has room for it.
LAYOUTS = [
    Layout("table", "small", 2190),
    Layout("table", "footnotesize", 2320),
    Layout("table*", "small", 4550),
    Layout("table*", "footnotesize", 4800),
]
NOTES = {
    "arrows": "Higher is better for ↑, and lower for ↓.",
    "up": "↑: higher is better.",
    "down": "↓: lower is better.",
    "bold": "Bold: no system is significantly better on that metric.",
    "intervals": "Brackets hold 95% intervals.",
    "dash": "A dash stands for no value.",
}

PAGE_RULES = {
    "symbols": SYMBOLS,
    "accents": ACCENTS,
    "marks": MARKS,
    "scripts": [each._asdict() | {"preamble": each.preamble, "fallback": each.fallback} for each in SCRIPTS],
    "openings": {"plain": PLAIN_OPENING, "xelatex": XELATEX_OPENING},
    "patterns": {"blanks": BLANKS, "invisibles": INVISIBLES, "emoji": EMOJI, "character": CHARACTER},
    "letterWidths": LETTER_WIDTHS,
    "columnGap": COLUMN_GAP,
    "widestHeading": WIDEST_HEADING,
    "layouts": [each._asdict() for each in LAYOUTS],
    "notes": NOTES,
}
