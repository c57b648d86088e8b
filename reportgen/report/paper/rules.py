"""The symbols, fonts, widths and stock sentences of latex-rules.js, so that page and command line agree."""

import json
from typing import Any

from reportgen.report.rendering import read_asset

RULES: dict[str, Any] = json.loads(
    read_asset("js/shared/paper/latex-rules.js").partition("export const RULES = ")[2].rstrip(";\n")
)
