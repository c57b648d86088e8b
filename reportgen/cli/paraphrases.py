"""Extract a paraphrase table from a bitext or a phrase table, for --paraphrases."""

import argparse
from pathlib import Path

from reportgen.cli.console import Console
from reportgen.exceptions import InputError
from reportgen.wording import counted

EXAMPLES = """\
examples:
  reportgen paraphrases --src corpus.de --tgt corpus.en --links corpus.align --lang en -o phrases.txt
  reportgen paraphrases --phrase-table phrase-table.gz --lang en -o phrases.txt"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s (--src FILE --tgt FILE --links FILE | --phrase-table FILE) [options]"
    group = parser.add_argument_group("input")
    group.add_argument("--src", metavar="FILE", help="the tokenised text in the other language")
    group.add_argument("--tgt", metavar="FILE", help="the tokenised text in the language to paraphrase")
    group.add_argument("--links", metavar="FILE", help="their word alignment, as Pharaoh source-target links")
    group.add_argument("--phrase-table", metavar="FILE", help="a Moses phrase table, in place of the three above")
    group = parser.add_argument_group("filters")
    group.add_argument("--lang", metavar="CODE", help="drop phrases that have only this language's stop words")
    group.add_argument("--max-length", metavar="N", type=int, default=5, help="the most words in a phrase (default: 5)")
    group.add_argument(
        "--min-count", metavar="N", type=int, default=2, help="how often a translation must be seen (default: 2)"
    )
    group.add_argument(
        "--min-probability", metavar="P", type=float, default=0.01, help="the lowest to keep (default: 0.01)"
    )
    group = parser.add_argument_group("output")
    group.add_argument(
        "--output", "-o", metavar="FILE", default="phrases.txt", help="where to write (default: phrases.txt)"
    )
    group.add_argument("--quiet", "-q", action="store_true", help="print no progress and no warnings")


def execute(arguments: argparse.Namespace) -> int:
    from reportgen.export.writing import write_files
    from reportgen.resources.bitext import read_bitext, read_phrase_table
    from reportgen.text.language import language_code
    from reportgen.text.stop_words import stop_words
    from reportgen.training.pivoting import Filters, extract_phrase_pairs, pivot

    bitext = [arguments.src, arguments.tgt, arguments.links]
    if arguments.phrase_table and not any(bitext):
        inputs, pairs = [arguments.phrase_table], read_phrase_table(arguments.phrase_table)
    elif all(bitext) and not arguments.phrase_table:
        inputs, pairs = bitext, extract_phrase_pairs(read_bitext(*bitext), arguments.max_length)
    else:
        raise InputError("Give either --src, --tgt and --links together, or --phrase-table alone.")
    stops = stop_words(language_code(arguments.lang)) if arguments.lang else frozenset()
    table = pivot(pairs, Filters(arguments.max_length, arguments.min_count, arguments.min_probability, stops))
    if not table:
        raise InputError("No paraphrase passed the filters. Give more text, or lower --min-count or --min-probability.")
    lines = (f"{probability:.6g} <p>{phrase}</p> <p>{paraphrase}</p>\n" for phrase, paraphrase, probability in table)
    write_files({Path(arguments.output): lines}, map(Path, inputs))
    Console(arguments.quiet).say(f"wrote {counted(len(table), 'paraphrase')} to {arguments.output}")
    return 0
