"""The checks against planted faults, people's major errors and a human translation, beside release 1.1's.

python benchmarks/checks.py [PART...] [--development] [--cache FOLDER]

The parts are the functions in PARTS. Each set is cut in two by its sentences: the rules were developed on one half,
and the other is reported. --cache keeps release 1.1 and its answers for the next time.
"""

import argparse
import hashlib
import json
import os
import random
import re
import subprocess
import sys
import tempfile
import zlib
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from common import DATA, lines, print_table
from failures import failures
from release import unpack_release

import reportgen

HERE = Path(__file__).parent
JUDGED_SETS = ("esa-wmt24-en-cs", "esa-wmt24-en-zh", "mqm-wmt23-zh-en", "mqm-ted-en-de", "biomqm-en-ru")
LENGTH_GROUPS = 10
SENTENCE_END = re.compile(r"(?<=[a-zäöüß]{3}[.!?]) (?=[A-ZÄÖÜ])")
FEWEST_WORDS_TO_DAMAGE = 12


def is_reported(keys):
    """By a hash, so that a sentence is in the same half wherever it occurs."""
    return np.array([zlib.crc32(key.encode()) % 2 == 1 for key in keys])


def texts_of(source, references, systems, segments):
    """Some segments of a run, as `failures` takes them."""

    def cut(own):
        return [own[segment] for segment in segments]

    systems = {name: cut(own) for name, own in systems.items()}
    return {"source": cut(source), "references": list(map(cut, references)), "systems": systems}


@dataclass(frozen=True)
class Trial:
    reported: bool
    cache: Path

    def half(self, keys):
        return np.flatnonzero(is_reported(keys) == self.reported).tolist()

    def both_versions(self, runs):
        """For each run, today's `failures` and release 1.1's."""
        return list(zip(map(failures, runs), self._by_release(runs), strict=True))

    def _by_release(self, runs):
        question = json.dumps(runs).encode()
        answer, release = self.cache / f"{hashlib.sha256(question).hexdigest()}.json", self.cache / "release"
        if not answer.exists():
            environment = os.environ | {"PYTHONPATH": str(release if release.exists() else unpack_release(release))}
            command = [sys.executable, HERE / "failures.py"]
            answer.write_bytes(subprocess.check_output(command, input=question, env=environment))
        return json.loads(answer.read_bytes())

    def print(self, title, header, rows):
        print_table(f"{title}, {'reporting' if self.reported else 'development'} half", header, rows)


def share_failing(checks):
    return float(np.mean(list(map(bool, checks))))


def commonest(checks):
    counts = Counter(check for own in checks for check in own)
    return ", ".join(f"{check} {count}" for check, count in counts.most_common(4))


def planted(trial):
    folder = DATA / "demetr-xx-en"
    run, segments = reportgen.load(folder), trial.half(lines(folder / "original-id.txt"))
    kinds = np.array(lines(folder / "labels" / "phenomenon.txt"))[segments]
    # Apart, since each gives the other's fault away.
    runs = [texts_of(run.source, run.references, {"mt": run.systems[name]}, segments) for name in ("bad", "good")]
    bad, good = ([version["mt"] for version in versions] for versions in trial.both_versions(runs))
    groups = {
        kind: [[version[place] for place in np.flatnonzero(kinds == kind)] for version in bad]
        for kind in sorted(set(kinds.tolist()))
    }
    rows = [
        [kind, len(today), share_failing(today), share_failing(before), commonest(today)]
        for kind, (today, before) in (groups | {"good outputs": good}).items()
    ]
    trial.print("DEMETR's planted faults", ["Fault", "Outputs", "Flagged", "By 1.1", "Checks"], rows)


def major_errors(run, segments):
    """For the rated outputs among the segments: their places there, which hold a major error, and their lengths."""
    major = {(span.system, span.segment) for span in run.spans if span.severity in ("major", "critical")}
    places = [
        (system, place)
        for system, scores in run.human.items()
        for place in np.flatnonzero(~np.isnan(scores)[segments]).tolist()
    ]
    is_major = [(system, segments[place]) in major for system, place in places]
    return places, np.array(is_major), np.array([len(run.systems[system][segments[place]]) for system, place in places])


def against_people(flagged, is_major, lengths):
    """The share of major errors that is flagged, of flags that are major, and their lift for their length."""
    edges = np.quantile(lengths, np.linspace(0, 1, LENGTH_GROUPS + 1)[1:-1])
    groups = np.searchsorted(edges, lengths)
    usual = {group: is_major[~flagged & (groups == group)].mean() for group in set(groups[flagged].tolist())}
    if not flagged.any():
        return [0.0, np.nan, np.nan]
    expected = np.mean([usual[group] for group in groups[flagged].tolist()])
    return [flagged[is_major].mean(), is_major[flagged].mean(), is_major[flagged].mean() / expected]


def major(trial):
    runs = [reportgen.load(DATA / name) for name in JUDGED_SETS]
    halves = [trial.half(run.source) for run in runs]
    texts = [texts_of(run.source, run.references, run.systems, half) for run, half in zip(runs, halves, strict=True)]
    rows = []
    for name, run, half, versions in zip(JUDGED_SETS, runs, halves, trial.both_versions(texts), strict=True):
        places, is_major, lengths = major_errors(run, half)
        row = [name, is_major.mean()]
        for failed in versions:
            flagged = np.array([bool(failed[system][place]) for system, place in places])
            row += against_people(flagged, is_major, lengths)
        rows.append(row)
    rows.append(["Mean", *np.nanmean([row[1:] for row in rows], axis=0)])
    measures = ["Major flagged", "Flags major", "Times the usual"]
    trial.print("Major errors", ["Set", "Base rate", *measures, *(f"1.1: {each}" for each in measures)], rows)


def human(trial):
    run = reportgen.load(DATA / "wmt24-en-de")
    (first, second), segments = run.references, trial.half(run.source)
    standards = {"Against the first reference": [first], "Without a reference": []}
    runs = [texts_of(run.source, references, {"mt": second}, segments) for references in standards.values()]
    rows = [
        [name, len(segments), share_failing(today["mt"]), share_failing(before["mt"]), commonest(today["mt"])]
        for name, (today, before) in zip(standards, trial.both_versions(runs), strict=True)
    ]
    trial.print("wmt24-en-de's second reference as a system", ["Run", "Segments", "Flagged", "By 1.1", "Checks"], rows)


def without_a_sentence(text, chance):
    sentences = SENTENCE_END.split(text)
    lost = chance.randrange(len(sentences))
    return " ".join(sentences[:lost] + sentences[lost + 1 :]) if len(sentences) > 1 else None


def cut_off(text, _):
    words = text.split()
    return " ".join(words[: len(words) * 2 // 3]) if len(words) >= FEWEST_WORDS_TO_DAMAGE else None


def with_a_loop(text, chance):
    """A phrase of one to four words comes three times, in the place of the words after it."""
    words, length = text.split(), chance.randint(1, 4)
    if len(words) < FEWEST_WORDS_TO_DAMAGE:
        return None
    start = chance.randrange(len(words) - 3 * length + 1)
    return " ".join(words[:start] + words[start : start + length] * 3 + words[start + 3 * length :])


DAMAGES = {"A sentence dropped": without_a_sentence, "The last third cut off": cut_off, "A loop": with_a_loop}


def damaged(trial):
    """Each fault is planted in a quarter of the segments, so that the rest still show the usual lengths."""
    run, chance = reportgen.load(DATA / "wmt24-en-de"), random.Random(0)
    segments, good = trial.half(run.source), run.systems["ONLINE-B"]
    trials = []
    for name, damage in DAMAGES.items():
        faulty = {segment: text for segment in segments if (text := damage(good[segment], chance))}
        chosen = set(chance.sample(sorted(faulty), len(segments) // 4))
        outputs = {"mt": [faulty[segment] if segment in chosen else text for segment, text in enumerate(good)]}
        places = [place for place, segment in enumerate(segments) if segment in chosen]
        for standard, references in (("with a reference", run.references[:1]), ("without", [])):
            trials.append((f"{name}, {standard}", places, texts_of(run.source, references, outputs, segments)))
    rows = []
    for (name, places, _), versions in zip(trials, trial.both_versions([texts for *_, texts in trials]), strict=True):
        today, before = ([version["mt"][place] for place in places] for version in versions)
        rows.append([name, len(places), share_failing(today), share_failing(before), commonest(today)])
    trial.print("Faults planted in ONLINE-B's German", ["Fault", "Outputs", "Flagged", "By 1.1", "Checks"], rows)


PARTS = {part.__name__: part for part in (planted, damaged, major, human)}


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    parser.add_argument("--development", action="store_true")
    parser.add_argument("--cache", type=Path, metavar="FOLDER")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    with tempfile.TemporaryDirectory() as scratch:
        trial = Trial(not arguments.development, (arguments.cache or Path(scratch)).resolve())
        trial.cache.mkdir(parents=True, exist_ok=True)
        for name in arguments.parts or PARTS:
            PARTS[name](trial)


if __name__ == "__main__":
    main()
