"""What the page needs to take a reader's marks, and to export them together with those that it was built with."""

import json
from typing import Any

from reportgen.checks.causes import REFUSAL, in_order_of_cause
from reportgen.checks.findings import Kind
from reportgen.checks.reviewer import CATEGORIES, REVIEWER, category_of_check
from reportgen.resources.marks import VERSION, Mark
from reportgen.results import Results
from reportgen.run.anonymize import without_names


def marks_pack(results: Results) -> dict[str, Any]:
    placed, findings = results.job.resources.marks, results.checks.findings.values()
    return {
        "version": VERSION,
        "lang": results.options.lang,
        "lines": {mark.line: _line(mark, results) for mark in placed.all},
        "stale": [mark.line for mark in placed.stale],
        "categories": list(CATEGORIES),
        "checks": {
            found.name: {
                "name": found.check,
                "label": found.label,
                "kind": found.kind.name.lower(),
                "category": category_of_check(found.check),
            }
            for found in findings
        },
        # An output's cause is the first of these that it fails.
        "causeOrder": in_order_of_cause([REFUSAL, *(found.name for found in findings if found.kind is Kind.CHECK)]),
        "reviewer": REVIEWER,
        "words": [card.words for card in results.figures.scorecards],
        "weights": results.job.resources.weights,
        "passMark": results.options.pass_mark,
    }


def _line(mark: Mark, results: Results) -> str:
    if not (aliases := results.job.aliases):
        return mark.text
    # The marks may also name a system of an earlier run.
    named = {"system": aliases.get(mark.system or ""), "detail": without_names(mark.detail, aliases)}
    row = json.loads(mark.text) | named | {"check": results.job.judge_aliases.get(mark.check, mark.check)}
    return json.dumps(row, ensure_ascii=False)
