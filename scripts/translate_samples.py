"""Translate the sample runs with Apertium. The outputs are committed, so only a change of the sources needs this.

apt-get install apertium apertium-{eng-spa,spa-cat,eng-cat,es-gl,en-gl,fr-es,fra-cat}
python scripts/translate_samples.py
"""

import subprocess
from pathlib import Path

from lxml import etree
from sacrebleu import sentence_chrf

SAMPLES = Path(__file__).parents[1] / "sample_runs"
INTO_ENGLISH = {
    "direct": ["spa-eng"],
    "via-catalan": ["spa-cat", "cat-eng"],
    "via-galician": ["es-gl", "gl-en"],
    "via-french": ["es-fr", "fra-cat", "cat-eng"],
}
INTO_SPANISH = {"direct": ["eng-spa"], "via-catalan": ["eng-cat", "cat-spa"]}


def translate(lines, modes):
    # A blank line between segments keeps Apertium from moving words across them.
    text = "\n\n".join(lines)
    for mode in modes:
        text = subprocess.run(["apertium", "-u", mode], input=text, capture_output=True, text=True, check=True).stdout
    translated = [" ".join(line.split()) for line in text.split("\n\n")]
    assert len(translated) == len(lines)
    return translated


def write(path, lines):
    path.parent.mkdir(exist_ok=True)
    path.write_text("".join(f"{line}\n" for line in lines), "utf-8")


def by_consensus(candidates):
    """(score, text), best first: each candidate's mean chrF against the others."""

    def score(place):
        others = candidates[:place] + candidates[place + 1 :]
        return sum(sentence_chrf(candidates[place], [other]).score for other in others) / len(others) / 10

    return sorted({(round(score(place), 4), text) for place, text in enumerate(candidates)}, reverse=True)


def main():
    folder = SAMPLES / "es-en"
    source = (folder / "source.txt").read_text("utf-8").splitlines()
    outputs = {name: translate(source, modes) for name, modes in INTO_ENGLISH.items()}
    lists = [by_consensus(candidates) for candidates in zip(*outputs.values(), strict=True)]
    for name, lines in (outputs | {"combined": [ranked[0][1] for ranked in lists]}).items():
        write(folder / "systems" / f"{name}.txt", lines)
    entries = [(segment, *entry) for segment, ranked in enumerate(lists) for entry in ranked]
    write(folder / "nbest" / "combined.txt", (f"{n} ||| {text} ||| consensus= {x} ||| {x}" for n, x, text in entries))

    folder = SAMPLES / "en-es-app"
    source = [element.text for element in etree.parse(folder / "reference.xlf").iter("{*}source")]
    for name, modes in INTO_SPANISH.items():
        write(folder / "systems" / f"{name}.txt", translate(source, modes))


if __name__ == "__main__":
    main()
