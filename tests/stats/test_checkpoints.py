import pytest

import reportgen
from tests.helpers import SAMPLE, damaged, lines
from tests.report.reading import Page, edited_run, parameters

REFERENCES = lines(SAMPLE / "reference.txt")[:60]


def training(damage_by_name, **options):
    """Equal damage is the same output."""
    systems = {name: damaged(REFERENCES, share, seed=1) for name, share in damage_by_name.items()}
    return Page(reportgen.Run([REFERENCES], systems), **options)


def plateau(page):
    return page.root.xpath("//p[@class='plateau']")[0]


@pytest.mark.parametrize(
    ("names", "steps"),
    [
        (["ckpt-10000", "ckpt-500", "ckpt-2000"], {"ckpt-500": "500", "ckpt-2000": "2,000", "ckpt-10000": "10,000"}),
        (["7b_1M", "7b_900", "7b_20k", "base"], {"7b_900": "900", "7b_20k": "20,000", "7b_1M": "1,000,000"}),
        (["v1.10", "v1.9", "v1.2"], {"v1.2": "2", "v1.9": "9", "v1.10": "10"}),
        (["epoch0.5", "epoch2", "epoch1.25"], {"epoch0.5": "0.5", "epoch1.25": "1.25", "epoch2": "2"}),
        (["ckpt-final", "ckpt-10", "ckpt-5"], {"ckpt-5": "5", "ckpt-10": "10", "ckpt-final": "last"}),
        (["model_last", "model2", "model1", "model_best"], {"model1": "1", "model2": "2", "model_last": "last"}),
        (["step1", "step2", "step3", "rival-final", "lastly"], {"step1": "1", "step2": "2", "step3": "3"}),
        (["step1", "step2"], None),
        (["rbmt1", "rbmt2", "rbmt3", "uedin", "cmu", "limsi"], None),
        (["step1", "step2", "step3", "uedin", "cmu", "limsi"], {"step1": "1", "step2": "2", "step3": "3"}),
        (["GPT-4", "Claude-3", "Aya23"], None),
        (["a1-b2", "a2-b3", "a3-b4"], None),
    ],
)
def test_names_give_the_steps(names, steps):
    page = training(dict.fromkeys(names, 0.2))
    if steps is None:
        assert not page.root.xpath("//a[@data-view='checkpoints']")
    else:
        assert [(name, row[0]) for name, row in page.rows("chrF over the steps").items()] == list(steps.items())


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("ckpt-10k ckpt-900 ckpt-best ckpt-final untuned", "untuned ckpt-900 ckpt-10k ckpt-best ckpt-final"),
        ("e10-s500 final e1-s50 e2-s100", "e1-s50 e2-s100 e10-s500 final"),
        ("base 7b-sft 7b-dpo", "base 7b-sft 7b-dpo"),
    ],
)
def test_all_systems_come_in_natural_order_unless_the_user_chose_one(given, expected):
    page = training(dict.fromkeys(given.split(), 0.2), checkpoints="on")
    assert list(page.rows("chrF over the steps")) == expected.split()


def test_the_option_decides():
    assert list(training({"late": 0.5, "early": 0.1}, checkpoints="on").rows("chrF over the steps")) == [
        "late",
        "early",
    ]
    assert not training({"s1": 0.5, "s2": 0.3, "s3": 0.1}, checkpoints="off").root.xpath("//p[@class='plateau']")
    with pytest.raises(reportgen.InputError, match="--anonymize"):
        training({"a": 0.5, "b": 0.1}, checkpoints="on", anonymize=True)


@pytest.mark.parametrize(
    ("damage", "said", "compared"),
    [
        ([0.6, 0.3, 0.1, 0.1], "gains stop being significant at s3", "s3"),
        ([0.6, 0.3, 0.3, 0.05], "gains are significant up to the last checkpoint, s4", "s3"),
        ([0.2, 0.2, 0.2, 0.2], "no checkpoint is significantly better than the first, s1", "s1"),
        ([0.6, 0.1, 0.1, 0.5], "The last, s4, is significantly worse than the best, s2", "s2"),
    ],
)
@pytest.mark.parametrize("metric", ["chrf", "ter"])
def test_where_gains_stop(damage, said, compared, metric):
    page = training({f"s{step}": share for step, share in enumerate(damage, 1)}, rank_by=metric)
    assert said in plateau(page).text and said in page.root.xpath("//ul[@class='findings']/li")[0].text_content()
    assert parameters(plateau(page).find("a").get("href")) == {"view": "compare", "a": compared, "b": "s4"}


def test_error_classes_follow_the_steps():
    run = edited_run("adds", "drops", "perfect")
    page = Page(reportgen.Run(run.references, dict(zip(["s1", "s2", "s3"], run.systems.values(), strict=True))))
    table = page.table("Error classes over the steps")
    assert [(row["Extra"], row["Missing"]) for row in table.values()] == [
        ("16.7", "0.0"),
        ("0.0", "10.0"),
        ("0.0", "0.0"),
    ]
