"""The checks on released translations of real programs, beside release 1.1's.

python benchmarks/apps.py [--development] [--unread]

The rules were developed on two programs, which --development keeps to. A flag is one check that one string fails,
unless the string is empty or a copy of its source. apps.tsv has the model-labelled verdicts, and --unread lists the
flags that lack one.
"""

import argparse
import dataclasses
import json
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from common import DATA, print_table
from release import unpack_release
from verdicts import read_verdicts

import reportgen
from reportgen.checks.running import run_checks
from reportgen.pipeline import open_pipeline

APPS, VERDICTS = DATA / "apps", Path(__file__).with_suffix(".tsv")
DEVELOPMENT, REPORTING = ("antennapod", "python-tutorial-ja"), ("fluffychat",)
# Faults are planted by these patterns, and not by the checks' own readers.
PLACEHOLDER = re.compile(r"%(?:\d\$)?(?:\.\d)?[sdf]|(?<!other)(?<!=\d)\{\w+\}")
NUMBER = re.compile(r"(?<![\w%$.=#/-])\d+(?![\w$]|\.\d)", re.ASCII)
# These plural forms may stand for one number, and then need no placeholder.
MAY_SPELL_ITS_NUMBER = ("[zero]", "[one]", "[two]")


def translations(program):
    """For each: its name, and what `reportgen.load` takes."""
    folder = APPS / program
    for path in sorted(folder.glob("values-*/strings.xml")):
        source, language = folder / "values" / "strings.xml", path.parent.name.split("-")[1]
        yield {"name": path.parent.name, "path": str(path), "options": {"src": str(source), "lang": language}}
    for path in sorted(set(folder.glob("intl_*.arb")) - {folder / "intl_en.arb"}):
        options = {"src": str(folder / "intl_en.arb"), "lang": path.stem.removeprefix("intl_")}
        yield {"name": path.stem, "path": str(path), "options": options}
    for path in sorted(folder.glob("*.po")):
        yield {"name": path.stem, "path": str(path), "options": {"lang": "ja"}}


def strings_of(run):
    (outputs,) = run.systems.values()
    return list(zip(run.source, outputs, strict=True))


def is_translated(source, output):
    return output.strip() not in ("", source.strip())


def planted_faults(translation):
    """Kind -> (source, output, the output with the fault) for each string that can take one."""
    run, planted = reportgen.load(translation["path"], **translation["options"]), {}
    for kind, pattern, change in (
        ("Placeholder lost", PLACEHOLDER, lambda _: ""),
        ("Number changed", NUMBER, lambda number: str(int(number) + 3)),
    ):
        planted[kind] = []
        for key, (source, output) in zip(run.ids, strings_of(run), strict=True):
            shared = [found for found in pattern.finditer(output) if found[0] in pattern.findall(source)]
            is_optional = pattern is PLACEHOLDER and key.endswith(MAY_SPELL_ITS_NUMBER)
            if shared and is_translated(source, output) and not is_optional:
                last = shared[-1]
                planted[kind].append((source, output, output[: last.start()] + change(last[0]) + output[last.end() :]))
    return planted


def failed_checks(run, language):
    with open_pipeline(run, {"jobs": 1, "lang": language}) as pipeline:
        failed = run_checks(pipeline).failed
    return [[check for check, flags in failed.items() if flags[0, segment]] for segment in range(run.segment_count)]


def answer(translation):
    """The flags, and for each kind of fault whether each that was planted in a passing string is caught."""
    run = reportgen.load(translation["path"], **translation["options"])
    strings, language = strings_of(run), translation["options"]["lang"]
    failed = failed_checks(run, language)
    flags = [
        {"segment": segment, "check": check, "texts": texts}
        for segment, (texts, checks) in enumerate(zip(strings, failed, strict=True), 1)
        for check in checks
        if is_translated(*texts)
    ]
    caught = {}
    for kind, planted in translation["planted"].items():
        faulty = {(source, output): changed for source, output, changed in planted}
        systems = {name: [faulty.get(texts, texts[1]) for texts in strings] for name in run.systems}
        after = failed_checks(dataclasses.replace(run, systems=systems), language) if faulty else failed
        caught[kind] = [bool(after[at]) for at, texts in enumerate(strings) if texts in faulty and not failed[at]]
    return {"flags": flags, "caught": caught, "strings": sum(is_translated(*texts) for texts in strings)}


def answers_of_release(questions):
    with tempfile.TemporaryDirectory() as scratch:
        environment = os.environ | {"PYTHONPATH": str(unpack_release(Path(scratch)))}
        command = [sys.executable, __file__, "--answer"]
        return json.loads(subprocess.check_output(command, input=json.dumps(questions).encode(), env=environment))


def flags_of(questions, answers):
    """By what a row of verdicts names."""
    return {
        (question["set"], question["name"], flag["segment"], flag["check"]): flag["texts"]
        for question, own in zip(questions, answers, strict=True)
        for flag in own["flags"]
    }


def print_flags(groups, verdicts):
    rows = []
    for name, (questions, today, before) in groups.items():
        flags, earlier = flags_of(questions, today), flags_of(questions, before)
        read = [verdicts[flag] for flag in flags if flag in verdicts]
        checks = ", ".join(f"{check} {count}" for check, count in Counter(flag[-1] for flag in flags).most_common())
        rows.append(
            [name, sum(own["strings"] for own in today), len(flags), len(earlier), len(read), sum(read), checks]
        )
    print_table("Flags", ["Program", "Strings", "Flags", "By 1.1", "Read", "True", "Checks"], rows)


def print_planted(groups):
    rows = []
    for name, (questions, *versions) in groups.items():
        for kind in questions[0]["planted"]:
            caught = [[each for own in answers for each in own["caught"][kind]] for answers in versions]
            if all(caught):
                rows.append([name, kind, len(caught[0]), *(sum(own) / len(own) for own in caught)])
    print_table("Planted faults", ["Program", "Fault", "Planted", "Caught", "By 1.1"], rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--development", action="store_true")
    parser.add_argument("--unread", action="store_true")
    parser.add_argument("--answer", action="store_true", help=argparse.SUPPRESS)  # how the release is asked
    arguments = parser.parse_args()
    if arguments.answer:
        json.dump(list(map(answer, json.load(sys.stdin))), sys.stdout)
        return
    questions = [
        translation | {"set": f"apps/{program}", "planted": {} if arguments.unread else planted_faults(translation)}
        for program in DEVELOPMENT + (() if arguments.development else REPORTING)
        for translation in translations(program)
    ]
    verdicts = {
        (row["set"], row["system"], row["segment"], row["check"]): row["verdict"] for row in read_verdicts(VERDICTS)
    }
    today = list(map(answer, questions))
    if arguments.unread:
        for flag, texts in flags_of(questions, today).items():
            if flag not in verdicts:
                print(*flag, *map(repr, texts), sep="\t")
        return
    rows = list(zip(questions, today, answers_of_release(questions), strict=True))
    groups = {
        name.removeprefix("apps/"): list(zip(*(row for row in rows if row[0]["set"] == name), strict=True))
        for name in dict.fromkeys(question["set"] for question in questions)
    }
    print_flags(groups, verdicts)
    print_planted(groups)


if __name__ == "__main__":
    main()
