"""`annotate --local` on planted faults and against people's major errors, with a reference and without.

python benchmarks/detector.py [--development] [--size N] [--keep FOLDER]

It needs the extra `local`, and takes about a quarter of an hour on one core. The thresholds were chosen on the
development half of demetr-xx-en. The halves are those of checks.py.
"""

import argparse
import json
import random
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np
from checks import is_reported
from common import DATA, lines, print_table, write_run

import reportgen
from reportgen.cli import main as reportgen_main
from reportgen.labels.human_marks import major_errors, rated_segments

REAL_SETS = ("mqm-ted-en-de", "esa-wmt24-en-cs")
PLANTED = ("antonym", "negation")
CONDITIONS = {"With a reference": ("source", "reference"), "Without": ("source",)}


class Case(NamedTuple):
    source: str
    reference: str
    output: str


class Detector:
    def __init__(self, scratch):
        self._scratch, self.speeds = scratch, []

    def errors(self, name, cases, texts):
        """Each case's errors, from a run that has only these of the source and the reference."""
        columns = {f"{text}.txt": [getattr(case, text) for case in cases] for text in texts}
        folder = self._scratch / "-".join([name, *texts])
        write_run(folder, columns | {"systems/mt.txt": [case.output for case in cases]})
        answers = folder.with_suffix(".jsonl")
        is_fresh, start = not answers.exists(), time.process_time()
        if reportgen_main(["annotate", str(folder), "--local", "-o", str(answers), "--jobs", "1", "--quiet"]):
            raise SystemExit(f"Could not annotate {folder}.")
        if is_fresh:
            words = np.mean([len(case.output.split()) for case in cases])
            self.speeds.append([folder.name, round(words), round(60 * len(cases) / (time.process_time() - start))])
        return [json.loads(line)["errors"] for line in lines(answers)]


def drawn(cases, size):
    distinct = list(dict.fromkeys(cases))
    return random.Random(0).sample(distinct, min(size or len(distinct), len(distinct)))


def touches_the_change(errors, bad, good):
    """True if a marked place holds a word that the planted fault put in."""
    new_words = set(bad.split()) - set(good.split())
    marked = (
        bad[bad.rfind(" ", 0, each["start"]) + 1 : each["end"]] + bad[each["end"] :].split(" ")[0] for each in errors
    )
    return any(new_words.intersection(words.split()) for words in marked)


def planted(detector, reported, size):
    names = ("source", "reference", "systems/good", "systems/bad", "labels/phenomenon", "original-id")
    source, reference, good, bad, phenomenon, ids = (lines(DATA / "demetr-xx-en" / f"{name}.txt") for name in names)
    half = np.flatnonzero(is_reported(ids) == reported).tolist()
    groups = {
        kind: drawn((Case(source[row], reference[row], bad[row]) for row in half if phenomenon[row] == kind), size)
        for kind in PLANTED
    }
    groups["good"] = drawn((Case(source[row], reference[row], good[row]) for row in half), size)
    cases, original = [case for group in groups.values() for case in group], dict(zip(bad, good, strict=True))
    rows = []
    for condition, texts in CONDITIONS.items():
        found = dict(zip(cases, detector.errors("demetr-xx-en", cases, texts), strict=True))
        for kind, group in groups.items():
            flagged = [case for case in group if found[case]]
            hits = [
                touches_the_change(found[case], case.output, original[case.output])
                for case in flagged
                if kind != "good"
            ]
            rows.append([condition, kind, len(group), len(flagged) / len(group), np.mean(hits) if hits else ""])
    print_table("Planted faults", ["Run", "Outputs", "How many", "Flagged", "Of those, at the planted word"], rows)


def real(detector, reported, size):
    """Outputs with a major error are rare, so as many are drawn as of the others. Precision is weighted back."""
    rows = []
    for name in REAL_SETS:
        run, by_label = reportgen.load(DATA / name), {True: [], False: []}
        in_half = is_reported(run.source) == reported
        for system, outputs in run.systems.items():
            is_major = major_errors(run, system)
            for row in np.flatnonzero(in_half & rated_segments(run, system)).tolist():
                by_label[bool(is_major[row])].append(Case(run.source[row], run.references[0][row], outputs[row]))
        base_rate = len(by_label[True]) / (len(by_label[True]) + len(by_label[False]))
        major, others = (drawn(by_label[label], size or 100) for label in (True, False))
        for condition, texts in CONDITIONS.items():
            flags = np.array([bool(errors) for errors in detector.errors(name, major + others, texts)])
            recall, alarms = flags[: len(major)].mean(), flags[len(major) :].mean()
            precision = base_rate * recall / (base_rate * recall + (1 - base_rate) * alarms or np.nan)
            rows.append([name, condition, f"{len(major)} + {len(others)}", recall, alarms, precision, base_rate])
    header = ["Set", "Run", "Outputs", "Major: flagged", "Others: flagged", "Flags that are major", "Base rate"]
    print_table("People's major errors", header, rows, decimals=2)


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("--development", action="store_true")
    parser.add_argument("--size", type=int, help="outputs of each kind (default: all planted ones, and 100 real ones)")
    parser.add_argument("--keep", type=Path, help="a folder for the answers, from which a rerun resumes")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        detector = Detector(arguments.keep or Path(scratch))
        for part in (planted, real):
            part(detector, not arguments.development, arguments.size)
    print_table("On one core, with loading the model", ["Run", "Words an output", "Outputs a minute"], detector.speeds)


if __name__ == "__main__":
    main()
