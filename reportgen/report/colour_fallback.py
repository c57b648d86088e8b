"""Spells out the two themes for browsers without `light-dark()`, so that each colour is declared only once."""

import re

# One level of brackets is enough for var(--name) and rgb(...).
_COLOUR = r"((?:[^(),]|\([^()]*\))+)"
_THEMED_VARIABLE = re.compile(rf"(--[\w-]+): light-dark\({_COLOUR}, {_COLOUR}\);")
_ALIAS = re.compile(r"(--[\w-]+): var\((--[\w-]+)\);")


def light_colours(styles: str) -> dict[str, str]:
    """Each themed variable's colour on paper."""
    colours = {name: light for name, light, _ in _THEMED_VARIABLE.findall(styles)}
    return colours | {name: colours[other] for name, other in _ALIAS.findall(styles) if other in colours}


def with_colour_fallback(styles: str) -> str:
    """Adds plain values for each variable that is declared as `light-dark(LIGHT, DARK)` on the root."""
    variables = _THEMED_VARIABLE.findall(styles)
    light = "".join(f"{name}:{colour};" for name, colour, _ in variables)
    dark = "".join(f"{name}:{colour};" for name, _, colour in variables)
    # Paper is always light, and so is a saved chart, whose colours are read from an element that asks for that scheme.
    return f"""{styles}@supports not (color: light-dark(#000, #fff)) {{
:root, [style*="color-scheme:light"] {{{light}}}
@media screen {{ :root[data-theme="dark"] {{{dark}}} }}
@media screen and (prefers-color-scheme: dark) {{ :root:not([data-theme="light"]) {{{dark}}} }}
}}
"""
