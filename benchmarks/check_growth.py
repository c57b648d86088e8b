"""How each check's time grows with the length of one segment, on texts that give it the most to do.

python benchmarks/check_growth.py [TEXT...]

Each text is checked at one length and at four times that, with and without a reference. A check that is in proportion
takes about four times as long, and a quadratic one sixteen.
"""

import sys
import time
from itertools import islice, product

from common import print_table

import reportgen
from reportgen.checks.block import blocks_of
from reportgen.checks.running import all_checks, obstacle_to
from reportgen.pipeline import open_pipeline

PIECES, TIMES = 250, 4
REPEATS = 3
# A shorter time is mostly noise, and no harm whatever its growth.
SHORTEST_TELLING_SECONDS = 0.02
WORDS = ["".join(letters) for letters in islice(product("bdgklmnprst", "aeiou", repeat=3), 0, None, 41)]

# Name -> the target language, and a piece each of source, reference and output. A text is its pieces, many times over.
# N is the piece's number and W its made-up word; M and V are others.
TEXTS = {
    "wrong numbers": ("de", "item N ", "Teil N ", "Teil M "),
    "number words": ("de", "pay it ", "zahle es ", "eine Million "),
    "wrong names": ("de", "with KaW and ", "mit KaW und ", "mit KaV und "),
    "untranslated words": ("de", "the window W ", "das Fenster ", "das window W "),
    "placeholders": ("de", "see {W} <b>%s</b> ", "sieh {W} <b>%s</b> ", "sieh {V} </b>%d<b> "),
    "links": ("de", "see https://W.org @W ", "sieh https://W.org @W ", "sieh https://V.org @V "),
    "spaces": ("de", "pay ", "zahle ", " " * 50),
    "brackets": ("de", "pay ", "zahle ", "{ ( [ < „ * ` "),
    "one long word": ("de", "pay ", "zahle ", "WV"),
    "lost sentences": ("de", "Go home. See W. ", "Geh heim. Sieh W. ", "Geh heim. "),
    "lost words": ("de", "house W W ", "Haus W V ", "Haus "),
    "loops": ("de", "W V N ", "W V N ", "W W W W "),
    "commentary": ("de", "Go home. ", "Geh heim. ", "Die Übersetzung W. <unk> Ich kann nicht. "),
    "stray scripts": ("de", "Go home. ", "Geh heim. ", "Geh bitte heim дом. "),
    "broken characters": ("de", "the door ", "die Tür ", "die WÃ¼r \ufffd "),
    "swear words": ("de", "not the door ", "nicht die Tür ", "die Scheiße "),
    "Chinese forms": ("ja", "Check it. ", "確認する。", "设置を确认する。"),
    "Traditional Chinese": ("zh", "Check it. ", "确认设置。", "確認設置。"),
}


def written_out(piece, count):
    def filled(place):
        fillings = {"N": str(7 * place + 11), "M": str(7 * place + 12), "W": WORDS[place], "V": WORDS[-place - 1]}
        # A capital that begins a real word, as in "Million", is no blank.
        return "".join(
            fillings[letter] if letter in fillings and not piece[at + 1 : at + 2].islower() else letter
            for at, letter in enumerate(piece)
        )

    return "Ja { " + "".join(map(filled, range(count))) + "."


def seconds_by_check(language, pieces, count, has_reference):
    source, reference, output = ([written_out(piece, count)] for piece in pieces)
    run = reportgen.Run([reference] if has_reference else [], {"mt": output}, source)
    with open_pipeline(run, {"lang": language, "jobs": 1}) as stages:
        checks = [check for check in all_checks().values() if not obstacle_to(check, stages)]
        return {check.name: least_seconds(check, stages) for check in checks}


def least_seconds(check, stages):
    """The first round may load a dictionary."""
    rounds = []
    while len(rounds) < REPEATS and min(rounds, default=1) > SHORTEST_TELLING_SECONDS / TIMES**2:
        (block,) = blocks_of(stages)
        start = time.process_time()
        list(check.whole_run_rule(stages))
        list(check.rule(block))
        rounds.append(time.process_time() - start)
    return min(rounds)


def main(names):
    trials = {check: [] for check in all_checks()}
    for name, has_reference in product(names or TEXTS, (True, False)):
        language, *pieces = TEXTS[name]
        short, long = (seconds_by_check(language, pieces, count, has_reference) for count in (PIECES, TIMES * PIECES))
        for check, seconds in long.items():
            trials[check].append((seconds > SHORTEST_TELLING_SECONDS, seconds / short[check], seconds, name))
    rows = []
    for check, own in trials.items():
        if own:
            is_telling, growth, seconds, name = max(own)
            rows.append([f"`{check}`", *([name, seconds, growth] if is_telling else ["none is slow", "", ""])])
    print_table(f"The steepest growth, for {TIMES} times the length", ["Check", "Text", "Seconds", "Times"], rows, 2)


if __name__ == "__main__":
    main(sys.argv[1:])
