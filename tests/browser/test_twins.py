"""What the page must compute for itself, held to the Python that computes the same."""

import json
import random
import string
from itertools import product

import pytest

from reportgen.report.formatting import p_value
from reportgen.report.linker import link_scripts
from reportgen.report.paper.rules import PAGE_RULES, SCRIPTS, SYMBOLS
from reportgen.report.paper.text import label_part, latex_text, text_width, with_preamble
from reportgen.report.rendering import read_asset
from reportgen.report.summary import escaped, with_marks
from reportgen.stats.sequential import PRIOR_WINS, sequential_p

TALLIES = [*product(range(130), repeat=2), (5200, 4800), (3000, 0)]
LETTERS = [
    *string.printable,
    *SYMBOLS,
    *(script.letters[0] for script in SCRIPTS),
    *"éąșếİ𠀀😀☀\u0301\u00a0\u00ad\u200d\u2028\u3000",
    *["--", "''", ",,", "?“", " ", "百度", "מערכת", "@anna", "<b>"] * 5,
]
_chance = random.Random(1)
TEXTS = ["", *LETTERS, *("".join(_chance.choices(LETTERS, k=8)) for _ in range(2000))]


@pytest.fixture
def call(browser):
    """Calls a function that a module of assets/js exports, once for each list of arguments."""

    def call(module, function, calls):
        entry = f'import {{ {function} }} from "./{module}.js";\nwindow.called = {function};\n'
        with browser.new_page() as page:
            page.set_content(f'<script type="application/json" id="latex-rules">{json.dumps(PAGE_RULES)}</script>')
            page.evaluate(link_scripts(["test"], lambda name: entry if name == "test" else read_asset(f"js/{name}.js")))
            return page.evaluate("(calls) => JSON.parse(calls).map((each) => called(...each))", json.dumps(calls))

    return call


def test_the_sign_test(call):
    found = call("judge/judging-tally", "sequentialP", [(*tally, PRIOR_WINS) for tally in TALLIES])
    expected = [sequential_p(*tally) for tally in TALLIES]
    assert found == pytest.approx(expected, rel=1e-8)
    assert [p < 0.05 for p in found] == [p < 0.05 for p in expected]


def test_a_printed_p_value(call):
    values = [0, 0.00094, 0.00095, 0.0999, 0.1, 1, *(sequential_p(*tally) for tally in TALLIES)]
    assert call("judge/judging-tally", "formatP", [[p] for p in values]) == list(map(p_value, values))


def test_text_as_markdown(call):
    """The page escapes a sentence piece by piece, and so leaves trimming to the caller."""
    found = call("segments/tickets/ticket-text", "escaped", [[text] for text in TEXTS])
    assert [text.strip(" ") for text in found] == list(map(escaped, TEXTS))


def test_marked_words_as_markdown(call):
    text, marks = "(5 mg) for *a* @anna, and <b>", [(0, 6), (15, 20), (26, 29)]
    pieces = [("(5 mg)", "problem"), (" for *a* ", ""), ("@anna", "problem"), (", and ", ""), ("<b>", "likely")]
    assert call("segments/tickets/ticket-text", "withMarks", [[{"text": text, "marks": marks}]]) == [with_marks(pieces)]


@pytest.mark.parametrize(
    ("name", "twin"), [("latexText", latex_text), ("textWidth", text_width), ("labelPart", label_part)]
)
def test_text_as_latex(call, name, twin):
    assert call("shared/paper/latex-text", name, [[text] for text in TEXTS]) == list(map(twin, TEXTS))


def test_the_preamble(call):
    bodies = list(map(latex_text, TEXTS))
    assert call("shared/paper/latex-text", "withPreamble", [[body] for body in bodies]) == [*map(with_preamble, bodies)]
