"""Have a language model or a local entailment model mark errors, for 'build --scores'."""

import argparse
import os
import time
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING

from reportgen.cli.console import Console
from reportgen.cli.flags import add_input_flags, add_named_flags, loaders_for
from reportgen.exceptions import InputError
from reportgen.options.analysis import Options
from reportgen.wording import counted

if TYPE_CHECKING:
    from reportgen.annotators.answer_file import AnswerFile
    from reportgen.annotators.questions import Annotator, Answer, Question, Unjudged

EXAMPLES = """\
The key for --llm is OPENAI_API_KEY, if that is set. Each answer is saved as it comes, and the same command again asks
only for what is missing or has changed. The exit status is 2 while any output is unjudged.

examples:
  reportgen annotate my-run/ --llm qwen3:32b --url http://localhost:11434/v1 -o llm.jsonl
  reportgen annotate my-run/ --local -o my-run/scores/local.jsonl
  reportgen build my-run/ --scores llm.jsonl"""

_PARALLEL, _MAX_TOKENS = 4, 4096
_ONLY_FOR = {"url": "llm", "parallel": "llm", "max_tokens": "llm", "local_model": "local"}
_COULD_NOT_JUDGE = 2
_SECONDS_BETWEEN_LOG_LINES = 30
_MOST_REASONS = 5


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s INPUT... (--llm MODEL --url URL | --local) -o FILE [options]"
    parser.add_argument("--output", "-o", metavar="FILE", help="the judge's file to write or complete, as in llm.jsonl")
    parser.add_argument("--sample", metavar="N", type=int, help="judge only N segments, the same for all systems")
    parser.add_argument("--dry-run", action="store_true", help="only say how much would be asked, and of whom")
    group = parser.add_argument_group("a language model, through OpenAI's chat protocol")
    group.add_argument("--llm", metavar="MODEL", help="the model, as the server calls it")
    group.add_argument("--url", help="the server's base address, ending in /v1 (default: OPENAI_BASE_URL)")
    group.add_argument("--parallel", metavar="N", type=int, help=f"requests at once (default: {_PARALLEL})")
    group.add_argument(
        "--max-tokens", metavar="N", type=int, help=f"the longest answer, with its reasoning (default: {_MAX_TOKENS})"
    )
    group = parser.add_argument_group("an entailment model on this machine, which finds only reversed meaning")
    group.add_argument("--local", action="store_true", help="use it; needs the extra 'local'")
    group.add_argument("--local-model", metavar="NAME", help="a folder, or another model on the Hugging Face hub")
    add_input_flags(parser)
    add_named_flags(
        parser, "lang", "glossary", "undo_subwords", "undo_escapes", "no_normalize", "seed", "jobs", "quiet"
    )


def execute(arguments: argparse.Namespace) -> int:
    from reportgen.annotators.answer_file import AnswerFile
    from reportgen.annotators.questions import outputs_to_judge, sampled_segments
    from reportgen.export.writing import check_targets

    _check_flags(arguments)
    console, path = Console(arguments.quiet), Path(arguments.output or os.devnull)
    annotator = _annotator(arguments, console)
    # The file to be completed may be among the run's scores, and half written.
    load, *others = loaders_for(arguments, reads_scores=False)
    if others:
        raise InputError(f"These inputs are {len(others) + 1} runs. Annotate each into a file of its own.")
    run = load()
    options = Options.settled(Options.picked_from(vars(arguments)), run.settings)
    check_targets([path], [*run.files, *options.files])
    console.warn(run.notes)

    segments = sampled_segments(run.segment_count, arguments.sample, options.seed)
    outputs = outputs_to_judge(run, options, segments)
    answers = AnswerFile(path, outputs, annotator, len(segments) if len(segments) < run.segment_count else None)
    questions = answers.missing()
    reused = f", {answers.reused:,} of them already judged" if answers.reused else ""
    plan = f"{annotator.plan(len(questions))} ({counted(len(outputs), 'output')}{reused})"
    if arguments.dry_run:
        print(plan)
        return 0
    console.say(plan)
    progress = _Progress(answers, annotator, console, len(questions))
    try:
        with answers.updating():
            if questions:
                annotator.judge(questions, progress.receive)
    except BaseException:
        if answered := len(questions) - len(answers.missing()):
            console.say(progress.with_usage(f"{counted(answered, 'new answer')} saved; the same command resumes"))
        raise
    judged = len(outputs) - answers.unjudged
    written = f"wrote {path}" if judged else "wrote nothing"
    console.say(progress.with_usage(f"{written}: {judged:,} of {counted(len(outputs), 'output')} judged"))
    if answers.unjudged:
        _explain_unjudged(answers.unjudged, progress.reasons)
    return _COULD_NOT_JUDGE if answers.unjudged else 0


def _check_flags(arguments: argparse.Namespace) -> None:
    if bool(arguments.llm) == arguments.local:
        raise InputError("Choose one judge: --llm MODEL --url URL, or --local.")
    for name, judge in _ONLY_FOR.items():
        if getattr(arguments, name) is not None and not getattr(arguments, judge):
            raise InputError(f"--{name.replace('_', '-')} is for --{judge}. Leave it out.")
    for name in ("sample", "parallel", "max_tokens"):
        if (value := getattr(arguments, name)) is not None and value < 1:
            raise InputError(f"--{name.replace('_', '-')} must be a whole number of at least 1, not {value}.")
    if arguments.output == "-" or not (arguments.output or arguments.dry_run):
        raise InputError("Name the file for the answers, as in -o llm.jsonl.")


def _annotator(arguments: argparse.Namespace, console: Console) -> "Annotator":
    if arguments.local:
        from reportgen.annotators.local import ContradictionFinder, require_extra

        require_extra()
        return ContradictionFinder(arguments.local_model, arguments.jobs)
    from reportgen.annotators.address import read_address
    from reportgen.annotators.llm import LanguageModel

    address = read_address(arguments.url)
    if address.exposes_key:
        console.warn([f"The key will go to {address.host} unencrypted. Use https://, or unset it if it is not needed."])
    parallel = arguments.parallel or arguments.jobs or _PARALLEL
    return LanguageModel(arguments.llm, address, parallel, arguments.max_tokens or _MAX_TOKENS)


class _Progress:
    """Saves each answer and shows the count: on a terminal as one line, and in a log now and then."""

    def __init__(self, answers: "AnswerFile", annotator: "Annotator", console: Console, total: int) -> None:
        self.reasons: Counter[str] = Counter()  # why outputs are unjudged
        self._answers, self._annotator, self._console = answers, annotator, console
        self._done, self._total, self._last_logged = 0, total, time.monotonic()

    def receive(self, question: "Question", outcome: "Answer | Unjudged") -> None:
        from reportgen.annotators.questions import Unjudged

        if isinstance(outcome, Unjudged):
            self.reasons[outcome.reason] += self._answers.outputs_with(question)
        else:
            self._answers.add(question, outcome)
        self._done += 1
        line = self.with_usage(f"{self._done:,} of {self._total:,} done")
        if self._console.is_live:
            self._console.progress(line, self._done / self._total)
        elif time.monotonic() - self._last_logged >= _SECONDS_BETWEEN_LOG_LINES:
            self._last_logged = time.monotonic()
            self._console.say(line)

    def with_usage(self, line: str) -> str:
        return "; ".join(filter(None, [line, self._annotator.usage()]))


def _explain_unjudged(count: int, reasons: Counter[str]) -> None:
    console = Console(quiet=False)  # it is the reason for the exit status
    console.say(f"error: {counted(count, 'output')} left unjudged. The same command again asks only for those.")
    for reason, own in reasons.most_common(_MOST_REASONS):
        console.say(f"{counted(own, 'output')}: {reason}.")
