import pytest

from reportgen import load
from reportgen.checks.block import blocks_of
from reportgen.checks.inline_codes import inline_code_problems
from reportgen.pipeline import open_pipeline
from tests.inputs.xliff_files import document, unit, version_2

BOLD = '<bpt id="2">&lt;b></bpt>a<ept id="2">&lt;/b></ept>'
LINK = '<x id="START_LINK" ctype="x-a"/>a<x id="CLOSE_LINK" ctype="x-a"/>'


def problems(run, **options):
    with open_pipeline(run, {"lang": "de", **options}) as stages:
        return [
            (stages.texts.systems[each.system], each.detail)
            for block in blocks_of(stages)
            for each in inline_code_problems(block)
        ]


@pytest.mark.parametrize(
    ("source", "output", "detail"),
    [
        (BOLD, BOLD, None),
        (BOLD, "", None),
        (BOLD, "a", "lacks the inline code 2 (<b>), which the source has"),
        (BOLD, '<bpt id="2"/>a', "lacks the end of the inline code 2 (<b>), which the source has"),
        (BOLD, '<ept id="2"/>a<bpt id="2"/>', "ends the inline code 2 (<b>) before it starts"),
        (BOLD, '<g id="2">a</g>', None),
        ('<bx id="1" rid="1"/>a<ex id="2" rid="1"/>', '<bx id="1" rid="7"/>a<ex id="3" rid="7"/>', None),
        ('<x id="1"/>a<x id="2"/>', '<x id="2"/>a<x id="1"/>', None),
        ('<x id="1"/>a<x id="2"/>', "a", "lacks the inline codes 1, 2, which the source has"),
        ('<x id="1"/>a', '<x id="1"/>a<x id="1"/>', "has the inline code 1 more often than the source"),
        ("a", '<x id="1"/>a', "has the inline code 1, which the source lacks"),
        (
            '<x id="1"/>a',
            '<x id="9"/>a',
            "lacks the inline code 1, which the source has; has the inline code 9, which the source lacks",
        ),
        (LINK, '<x id="CLOSE_LINK"/>a<x id="START_LINK"/>', "ends the inline code CLOSE_LINK before it starts"),
        ('{N, plural, other {<x id="1"/>}}', '{N, plural, few {<x id="1"/>} other {<x id="1"/>}}', None),
    ],
)
def test_xliff_1(write, source, output, detail):
    run = load(
        write("mt.xlf", document(unit(1, source, output))), ref=write("r.xlf", document(unit(1, source, source)))
    )
    assert problems(run) == ([("mt", detail)] if detail else [])


@pytest.mark.parametrize(
    ("source", "output", "fails"),
    [
        ('<pc id="1">a</pc>', "a", True),
        ('<ph id="1"/>a', "a", True),
        ('<pc id="1">a</pc>', '<sc id="1"/>a<ec startRef="1"/>', False),
        ('<pc id="1">a</pc>', '<pc id="1">a</pc> <pc id="2" copyOf="1">b</pc>', False),
        ('<ph id="0" equiv="PH"/>a', '<ph id="5" equiv="PH"/>a', False),
        ("a", '<sm id="m"/>a<em startRef="m"/>', False),
    ],
)
def test_xliff_2(write, source, output, fails):
    run = load(write("mt.xlf", version_2(source, output)), ref=write("ref.txt", "a\n"))
    assert bool(problems(run)) is fails


def test_codes_equal_to_any_references_pass(write):
    for name, target in {"first": BOLD, "second": "a", "mt": "b"}.items():
        write(f"{name}.xlf", document(unit(1, BOLD, target)))
    assert len(problems(load("mt.xlf", ref="first.xlf"))) == 1
    assert problems(load("mt.xlf", ref=["first.xlf", "second.xlf"])) == []


def test_a_reference_that_fills_a_gap_brings_its_codes(write):
    write("first.xlf", document(unit(1, "s", "a"), unit(2, BOLD, BOLD, "", 'state="new"')))
    write("mt.xlf", document(unit(1, "s", "a"), unit(2, BOLD, "a")))
    assert problems(load("mt.xlf", ref=["first.xlf", "mt.xlf"])) == []


def test_each_file_is_held_to_the_ids_of_its_own_source(write):
    write("mt.xlf", document(unit(1, '<x id="7"/>a', '<x id="7"/>b')))
    assert problems(load("mt.xlf", ref=write("r.xlf", document(unit(1, '<x id="1"/>a', '<x id="1"/>c'))))) == []


def test_only_the_system_that_lost_a_code_fails_even_after_joining_and_anonymising(write):
    first, second = unit(1, "s", "t"), unit(2, BOLD, BOLD)
    write("ref.xlf", document(unit(0, "s", ""), first, second))
    write("good.xlf", document(second, first))
    write("bad.xlf", document(unit(2, BOLD, "a"), unit(1, "s", "other")))
    run = load("good.xlf", "bad.xlf", write("plain.txt", "\nt\na\n"), ref="ref.xlf")
    [(name, detail)] = problems(run)
    [(alias, same_detail)] = problems(run, anonymize=True)
    assert name == "bad" and alias.startswith("System ") and detail == same_detail


def test_formats_without_ids_go_by_the_tag(write):
    def strings(name, text):
        return write(name, f'<resources><string name="a">{text}</string></resources>')

    run = load(strings("mt.xml", "<i>a</i>"), ref=strings("ref.xml", "<b>a</b>"))
    expected = "lacks the inline code <b>, which the reference has; has the inline code <i>, which the reference lacks"
    assert problems(run) == [("mt", expected)]
    assert problems(load("mt.xml", ref="ref.xml", src=strings("src.xml", "<i>s</i>"))) == []
