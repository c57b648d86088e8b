"""Five language models' published answers, replayed through `annotate` and read back."""

import json

import pytest

import reportgen
from tests.annotators.replay import replay


@pytest.mark.parametrize("language", ["cs", "es", "is", "ru", "uk", "zh"])
def test_quoted_errors_are_placed(data, tmp_path, language):
    folder = data / f"llm-judged-en-{language}"
    for answers in (folder / "judges").iterdir():
        assert replay(folder, answers, tmp_path / answers.name) == 2  # nobody judged the last segment
    run = reportgen.load(folder, scores=sorted(tmp_path.glob("*.jsonl")))
    assert len(run.judge_errors) == 5
    placed = []
    for judge, by_system in run.judge_errors.items():
        published = list(map(json.loads, (folder / "judges" / f"{judge}.jsonl").read_bytes().splitlines()))
        assert all(by_system[record["system"]][record["segment"] - 1] is not None for record in published)
        assert all(column[-1] is None for column in by_system.values())
        placed += [error.start >= 0 for column in by_system.values() for own in column for error in own or ()]
    assert len(placed) > 1000 and sum(placed) >= 0.9 * len(placed)
