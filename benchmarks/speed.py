"""Whole processes against sacreBLEU and compare-mt, as median ratios and peak memory.

    pip install compare-mt six
    python benchmarks/speed.py [PART...]

compare-mt may live in another environment if it is on the PATH. The parts are the functions in PARTS.
REPORTGEN_RUNS sets the number of runs for many_runs, which is otherwise 200.
"""

import os
import random
import shutil
import sys
import tempfile
from pathlib import Path

from common import DATA, lines, measure, print_table, reportgen_command, small_runs, stretched_run, write_run

TED, WMT = DATA / "ted-sk-en", DATA / "wmt24-en-de"
SACREBLEU = [sys.executable, "-m", "sacrebleu"]
METRICS = ["-m", "bleu", "chrf", "ter"]


def build(folder, scratch, *options):
    return reportgen_command("build", folder, "-o", scratch / "report.html", *options)


def row(work, ours, against, theirs, ratio):
    return [
        work,
        f"{ours[0]:.1f} s, {ours[1]:,.0f} MB",
        against,
        theirs and f"{theirs[0]:.1f} s, {theirs[1]:,.0f} MB",
        ratio,
    ]


def faster(work, ours, against, theirs):
    return row(work, ours, against, theirs, f"{theirs[0] / ours[0]:.1f}x as fast")


def growth(work, ours, base):
    return row(work, ours, "itself", base, f"{ours[0] / base[0]:.1f}x the time, {ours[1] / base[1]:.1f}x the memory")


def everyday(scratch):
    if not shutil.which("compare-mt"):
        raise SystemExit("compare-mt is not on the PATH. Install it and six.")
    tokenised = DATA / "ted-sk-en-tokenized"
    ours, sacrebleu, compare_mt = measure(
        build(TED, scratch),
        [*SACREBLEU, TED / "reference.txt", "-i", *TED.glob("systems/*"), *METRICS, "--paired-bs", "-f", "text"],
        [
            "compare-mt",
            tokenised / "reference.txt",
            *tokenised.glob("systems/*"),
            "--output_directory",
            scratch / "peer",
        ],
        repeats=5,
    )
    yield faster("Full report, ted-sk-en", ours, "sacreBLEU with `--paired-bs`", sacrebleu)
    yield faster("Full report, ted-sk-en", ours, "compare-mt's default report", compare_mt)


def heavy(scratch):
    systems = [WMT / "systems" / name for name in ("Aya23.txt", "ONLINE-B.txt")]
    ((seconds, peak),) = measure(
        [*SACREBLEU, *WMT.glob("reference*"), "-i", *systems, *METRICS, "-f", "text"], repeats=1
    )
    report, scores = measure(build(WMT, scratch), reportgen_command("score", WMT, "--metric", "bleu,chrf,ter"))
    yield faster("Full report, wmt24-en-de", report, "sacreBLEU, two systems times 13", (13 * seconds, peak))
    yield faster("`score --metric bleu,chrf,ter`, wmt24-en-de", scores, "the same", (13 * seconds, peak))


def scaling(scratch):
    texts = {str(path.relative_to(TED)): lines(path) for path in TED.rglob("*.txt")}
    runaway = {name: [*own, ""] for name, own in texts.items()}
    for name, words in (("reference.txt", 2000), ("systems/neural.txt", 4500)):
        runaway[name][-1] = " ".join(" ".join(texts[name]).split()[:words])
    folders = (
        TED,
        stretched_run(scratch / "ten", 10 * len(texts["reference.txt"]), 2),
        write_run(scratch / "long", runaway),
    )
    base, tenfold, long = measure(*(build(folder, scratch) for folder in folders))
    yield growth("Ten times the distinct segments of ted-sk-en", tenfold, base)
    yield growth("ted-sk-en and a 4,500-word output against 2,000 words", long, base)


def many_runs(scratch):
    count, size = int(os.environ.get("REPORTGEN_RUNS", 200)), 1012
    folders = small_runs(scratch, count, size)
    many, one = measure(
        reportgen_command("build", *folders, "--baseline", "s0", "-o", scratch / "many-runs"),
        reportgen_command("build", folders[0], "--baseline", "s0", "-o", scratch / "one-run"),
        repeats=1,
    )
    work = f"{count} runs of {size:,} segments and 3 systems, as a site"
    yield row(work, many, "one of them", one, f"{many[0] / one[0]:.1f}x the time, {many[1] / one[1]:.1f}x the memory")


def start_up(scratch):
    (first,) = measure(
        build(TED, scratch), repeats=1, environment=os.environ | {"NUMBA_CACHE_DIR": str(scratch / "cache")}
    )
    ours, sacrebleu = measure([sys.executable, "-m", "reportgen", "--help"], [*SACREBLEU, "--help"], repeats=5)
    yield row("The very first run, on ted-sk-en", first, "", "", "")
    yield faster("`--help`", ours, "sacreBLEU's", sacrebleu)


def significance(scratch):
    def score(samples):
        return reportgen_command("score", WMT, "--samples", str(samples))

    few, many = measure(score(100), score(10_100))
    yield ["1,000 samples, all metrics and pairs of wmt24-en-de", f"{(many[0] - few[0]) / 10:.2f} s", "", "", ""]


def paraphrases(scratch):
    """One entry in a hundred starts from words of the references, which is about what a real table has."""
    chance, words = random.Random(0), " ".join(lines(TED / "reference.txt")).lower().split()
    with (scratch / "phrases.txt").open("w", encoding="utf-8") as file:
        for entry in range(10_000_000):
            start = chance.randrange(len(words))
            known = " ".join(words[start : start + 2]) if entry % 100 == 0 else f"{words[start]} x{entry}"
            file.write(f"0.01 <p>{known}</p> <p>{chance.choice(words)} {chance.choice(words)}</p>\n")
    ours, base = measure(build(TED, scratch, "--paraphrases", scratch / "phrases.txt"), build(TED, scratch), repeats=1)
    yield growth("ted-sk-en with ten million paraphrases", ours, base)


def nbest(scratch):
    chance, references, outputs = (
        random.Random(0),
        lines(TED / "reference.txt")[:1000],
        lines(TED / "systems/neural.txt")[:1000],
    )

    def hypotheses():
        for segment, (reference, output) in enumerate(zip(references, outputs, strict=True)):
            choices = [*reference.split(), "the", "of", "a"]
            for rank in range(500):
                text = " ".join(
                    chance.choice(choices) if rank and chance.random() < 0.2 else word for word in output.split()
                )
                yield f"{segment} ||| {text} ||| F= 0 ||| {-rank / 100}"

    texts = {"reference.txt": references, "systems/a.txt": outputs, "nbest/a.txt": hypotheses()}
    (ours,) = measure(build(write_run(scratch / "nbest", texts), scratch), repeats=1)
    yield row("1,000 n-best lists of 500", ours, "", "", "")


PARTS = {
    part.__name__: part for part in (everyday, heavy, scaling, many_runs, start_up, significance, paraphrases, nbest)
}


def main(names):
    with tempfile.TemporaryDirectory() as folder:
        measure(reportgen_command("demo", "-o", Path(folder, "report.html")), repeats=1)  # compiles the kernels
        rows = (found for name in names or PARTS for found in PARTS[name](Path(folder)))
        print_table("Speed and memory", ["Work", "reportgen", "Against", "Its figures", "Ratio"], rows)


if __name__ == "__main__":
    main(sys.argv[1:])
