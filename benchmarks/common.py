"""What the benchmarks share: where the data is, and how results are printed."""

import os
import random
import re
import statistics
import subprocess
import sys
import time
from itertools import chain
from pathlib import Path

import psutil

ROOT = Path(__file__).parents[1]
DATA = Path(os.environ.get("REPORTGEN_DATA", ROOT.parent / "shared" / "data"))
SECONDS_BETWEEN_SAMPLES = 0.2


def sets(*patterns):
    found = sorted(path for pattern in patterns for path in DATA.glob(pattern))
    if not found:
        raise SystemExit(f"No test sets in {DATA}. Set REPORTGEN_DATA to the folder that holds them.")
    return found


def year_of(name):
    """Sets of one year share their text, so a year is left out of training as a whole."""
    match = re.search(r"wmt(\d\d)", name)
    return (
        2000 + int(match[1])
        if match
        else {"mqm-ted-en-de": 2021, "biomqm-en-ru": 2021, "qrev-en-hr": 2020}.get(name, 2009)
    )


def print_table(title, header, rows, decimals=3):
    def cell(value):
        return f"{value:.{decimals}f}" if isinstance(value, float) else str(value)

    print(f"\n### {title}\n")
    for row in chain([header, ["---"] * len(header)], rows):
        print(f"| {' | '.join(map(cell, row))} |", flush=True)


def lines(path):
    return path.read_text("utf-8").removesuffix("\n").split("\n")


def write_run(folder, texts):
    for name, own in texts.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text("".join(f"{line}\n" for line in own), "utf-8")
    return folder


def measure(*commands, repeats=3, environment=None):
    """Runs whole commands in turn, so that drift hits all alike. Returns (median seconds, peak MB) for each."""
    samples = [[] for _ in commands]
    for _ in range(repeats):
        for command, own in zip(commands, samples, strict=True):
            own.append(_run_watched(command, environment))
    return [(statistics.median(seconds for seconds, _ in own), max(peak for _, peak in own)) for own in samples]


def _run_watched(command, environment):
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=environment)
    while True:
        try:
            status = process.wait(SECONDS_BETWEEN_SAMPLES)
            break
        except psutil.TimeoutExpired:
            peak = max(peak, _megabytes(process))
    if status:
        raise SystemExit(f"Failed: {' '.join(map(str, command))}")
    return time.perf_counter() - start, peak


def _megabytes(process):
    """Of the process and all its workers. PSS counts the pages that they share once."""
    try:
        usages = [each.memory_full_info() for each in (process, *process.children(recursive=True))]
    except psutil.Error:  # one has just ended
        return 0
    return sum(getattr(usage, "pss", usage.rss) for usage in usages) / 2**20


def reportgen_command(*arguments):
    return [sys.executable, "-m", "reportgen", *arguments, "--quiet"]


def stretched_run(folder, segments, systems):
    """ted-sk-en repeated with every line made distinct. Further systems are its two with some words left out."""
    origin, chance = DATA / "ted-sk-en", random.Random(0)

    def stretched(path):
        own = lines(path)
        return [f"{own[place % len(own)]} ({place // len(own)})" for place in range(segments)]

    texts = {name: stretched(origin / name) for name in ("source.txt", "reference.txt")}
    real = [stretched(path) for path in sorted((origin / "systems").iterdir())]
    for number in range(systems):
        thinned = (" ".join(word for word in line.split() if chance.random() > 0.1) for line in real[number % 2])
        texts[f"systems/s{number}.txt"] = real[number] if number < 2 else thinned
    return write_run(folder, texts)


def small_runs(scratch, count, size=1012):
    """Like FLORES in size, with three systems. Each is another stretch of ted-sk-en, with every line made its own."""
    origin = stretched_run(scratch / "long-run", 10 * size, 3)
    texts = {str(path.relative_to(origin)): lines(path) for path in origin.rglob("*.txt")}
    folders = []
    for run in range(count):
        start = run * 9 * size // count
        cut = {name: [f"{line} [{run}]" for line in own[start : start + size]] for name, own in texts.items()}
        folders.append(write_run(scratch / "runs" / f"pair-{run}", cut))
    return folders
