// @ts-check
// What the page's LaTeX and the command line's have in common. reportgen/report/paper/rules.py reads RULES as JSON,
// so it takes no comments and no trailing commas.
//
// Widths are in tenths of a point, at 10 pt. `layouts` are tried in order, and the room in each is that of an ACL
// paper's column (219 pt) or page (455 pt), divided by the font's scale.

export const RULES = {
  "symbols": {
    "&": "\\&", "%": "\\%", "$": "\\$", "#": "\\#", "_": "\\_", "{": "\\{", "}": "\\}", "\\": "\\textbackslash{}",
    "~": "\\textasciitilde{}", "^": "\\textasciicircum{}", "<": "\\textless{}", ">": "\\textgreater{}",
    "|": "\\textbar{}", "\"": "\\UseTextSymbol{T1}{\\textquotedbl}", "`": "\\textasciigrave{}", "[": "{[}",
    "]": "{]}", "*": "{*}", "−": "$-$", "–": "--", "—": "---", "…": "\\dots{}", "“": "``", "”": "''", "‘": "`",
    "’": "'", "„": "\\UseTextSymbol{T1}{\\quotedblbase}", "«": "\\UseTextSymbol{T1}{\\guillemotleft}",
    "»": "\\UseTextSymbol{T1}{\\guillemotright}", "↑": "$\\uparrow$", "↓": "$\\downarrow$", "▲": "$\\bigtriangleup$",
    "▼": "$\\bigtriangledown$", "≥": "$\\geq$", "×": "$\\times$", "·": "$\\cdot$", "→": "$\\rightarrow$",
    "τ": "$\\tau$", "ρ": "$\\rho$", "¿": "?`", "¡": "!`", "ß": "\\ss{}", "æ": "\\ae{}", "Æ": "\\AE{}", "œ": "\\oe{}",
    "Œ": "\\OE{}", "ø": "\\o{}", "Ø": "\\O{}", "ł": "\\l{}", "Ł": "\\L{}", "ı": "\\i{}", "€": "\\texteuro{}",
    "£": "\\pounds{}", "°": "\\textdegree{}", "‹": "\\UseTextSymbol{T1}{\\guilsinglleft}",
    "›": "\\UseTextSymbol{T1}{\\guilsinglright}", "ð": "\\UseTextSymbol{T1}{\\dh}", "Ð": "\\UseTextSymbol{T1}{\\DH}",
    "þ": "\\UseTextSymbol{T1}{\\th}", "Þ": "\\UseTextSymbol{T1}{\\TH}", "đ": "\\UseTextSymbol{T1}{\\dj}",
    "Đ": "\\UseTextSymbol{T1}{\\DJ}", "ŋ": "\\UseTextSymbol{T1}{\\ng}", "Ŋ": "\\UseTextSymbol{T1}{\\NG}",
    "†": "$\\dagger$", "‡": "$\\ddagger$", "≤": "$\\leq$", "±": "$\\pm$", "§": "\\S{}", "©": "\\textcopyright{}",
    "®": "\\textregistered{}", "™": "\\texttrademark{}", "º": "\\textordmasculine{}", "ª": "\\textordfeminine{}",
    "•": "\\textbullet{}", "‑": "{-}"
  },
  "accents": {
    "\u0300": "\\`", "\u0301": "\\'", "\u0302": "\\^", "\u0303": "\\~", "\u0304": "\\=", "\u0306": "\\u",
    "\u0307": "\\.", "\u0308": "\\\"", "\u030a": "\\r", "\u030b": "\\H", "\u030c": "\\v", "\u0327": "\\c",
    "\u0323": "\\d", "\u0326": "\\textcommabelow", "\u0328": "\\UseTextAccent{T1}{\\k}"
  },
  "scripts": [
    {"name": "CJK", "font": "WenQuanYi Micro Hei", "lineBreaks": "zh", "letters": "\u1100-\u11ff\u2e80-\u9fff\uac00-\ud7af\uf900-\ufaff\ufe30-\ufe4f\uff00-\uffef\ud840\udc00-\ud884\udf4f"},
    {"name": "Hebrew", "font": "FreeSerif", "rightToLeft": true, "letters": "\u0590-\u05ff\ufb1d-\ufb4f"},
    {"name": "Arabic", "font": "FreeSerif", "rightToLeft": true, "letters": "\u0600-\u06ff\u0750-\u077f\ufb50-\ufdff\ufe70-\ufefc"},
    {"name": "Cyrillic", "font": "FreeSerif", "letters": "\u0400-\u052f"},
    {"name": "Greek", "font": "FreeSerif", "letters": "\u0370-\u03ff\u1f00-\u1fff"},
    {"name": "Armenian", "font": "FreeSerif", "letters": "\u0530-\u058f"},
    {"name": "Georgian", "font": "FreeSerif", "letters": "\u10a0-\u10ff"},
    {"name": "Ethiopic", "font": "FreeSerif", "letters": "\u1200-\u139f"},
    {"name": "Devanagari", "font": "FreeSerif", "letters": "\u0900-\u0963\u0966-\u097f"},
    {"name": "Bengali", "font": "FreeSerif", "letters": "\u0980-\u09ff"},
    {"name": "Gurmukhi", "font": "FreeSerif", "letters": "\u0a00-\u0a7f"},
    {"name": "Gujarati", "font": "FreeSerif", "letters": "\u0a80-\u0aff"},
    {"name": "Tamil", "font": "FreeSerif", "letters": "\u0b80-\u0bff"},
    {"name": "Malayalam", "font": "FreeSerif", "letters": "\u0d00-\u0d7f"},
    {"name": "Thai", "font": "FreeSerif", "lineBreaks": "th", "letters": "\u0e00-\u0e7f"},
    {"name": "Oriya", "font": "Noto Sans Oriya", "letters": "\u0b00-\u0b7f"},
    {"name": "Telugu", "font": "Noto Serif Telugu", "letters": "\u0c00-\u0c7f"},
    {"name": "Kannada", "font": "Noto Serif Kannada", "letters": "\u0c80-\u0cff"},
    {"name": "Sinhala", "font": "Noto Serif Sinhala", "letters": "\u0d80-\u0dff"},
    {"name": "Lao", "font": "Noto Serif Lao", "lineBreaks": "lo", "letters": "\u0e80-\u0eff"},
    {"name": "Tibetan", "font": "Noto Serif Tibetan", "letters": "\u0f00-\u0fff"},
    {"name": "Myanmar", "font": "Noto Serif Myanmar", "lineBreaks": "my", "letters": "\u1000-\u109f"},
    {"name": "Khmer", "font": "Noto Serif Khmer", "lineBreaks": "km", "letters": "\u1780-\u17ff"}
  ],
  "blanks": "[\\x00-\\x20\\x7f-\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000]+",
  "invisibles": "[\\xad\\u200b\\u200e\\u200f\\u202a-\\u202e\\u2060-\\u2069\\ufe0f\\ufeff]",
  "pictures": "[\\u2600-\\u27bf\ud83c\udc00-\ud83e\udeff]",
  "letterWidths": [
    ["[.,:;'!|·\\[\\]fijl]", 29], ["[ ()rstI-]", 38], ["[cez]", 45], ["[0-9agkovxy–↑↓\\u0590-\\u06ff]", 52],
    ["[bdhnpqu\\u03b1-\\u03c9\\u0430-\\u045f\\u0900-\\u0eff]", 56], ["[A-LN-VX-Zw+−_]", 73], ["[m%]", 84],
    ["[\\u2600-\\u27bf\ud83c\udc00-\ud83e\udeff]", 520]
  ],
  "widestLetter": 100,
  "columnGap": 80,
  "widestPlainHeading": 450,
  "percentWidths": {"bold": 115, "below": 92},
  "layouts": [
    {"float": "table", "size": "small", "room": 2190},
    {"float": "table", "size": "footnotesize", "room": 2320},
    {"float": "table*", "size": "small", "room": 4550},
    {"float": "table*", "size": "footnotesize", "room": 4800}
  ],
  "notes": {
    "arrows": "Higher is better for ↑, and lower for ↓.",
    "up": "↑: higher is better.",
    "down": "↓: lower is better.",
    "bold": "Bold: no system is significantly better on that metric.",
    "intervals": "Brackets hold 95% intervals.",
    "dash": "A dash stands for no value."
  }
};
