"""Analyse outputs and write the HTML report."""

import argparse
from collections.abc import Callable, Sequence
from contextlib import closing
from typing import TYPE_CHECKING

from reportgen.checks import NAMES as CHECK_NAMES
from reportgen.cli.console import Console
from reportgen.cli.flags import METRIC_LIST, add_input_flags, add_option_flags, listed_for_help, loaders_for
from reportgen.cli.gates import GateResult, report_gates, require_named_gates
from reportgen.cli.streams import one_line
from reportgen.options.analysis import ALIGNMENT, FINDINGS, MARKS, RANKING, REPORT, SCORECARD, TEXT
from reportgen.options.commands import GATES, WRITING

if TYPE_CHECKING:
    from reportgen.run.model import Run

EXAMPLES = f"""\
{METRIC_LIST}

{listed_for_help("checks", CHECK_NAMES)}

examples:
  reportgen build my-run/
  reportgen build --ref ref.txt --src src.txt base.txt tuned=out/new.txt -o new.html
  reportgen build results.csv --tables tables/
  reportgen build --src locales/en.json locales --fail-on any
  reportgen build en-de/ en-cs/ -o site/"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_flags(parser)
    add_option_flags(parser, WRITING, GATES, REPORT, TEXT, RANKING, ALIGNMENT, FINDINGS, MARKS, SCORECARD)


def execute(arguments: argparse.Namespace) -> int:
    require_named_gates(arguments)
    return build(loaders_for(arguments), arguments)


def build(loaders: Sequence[Callable[[], "Run"]], arguments: argparse.Namespace) -> int:
    """Drafts each run's files as it is done, and puts them all in place at the end."""
    from reportgen.cli.plan import plan_build
    from reportgen.cli.project import describe_project, merged
    from reportgen.cli.runs import Outcome, built_runs
    from reportgen.report.campaign.verdict import campaign_verdict
    from reportgen.saving import saving
    from reportgen.stats.campaign.figures import compute_campaign
    from reportgen.stats.campaign.tally import Tally

    plan = plan_build(loaders, arguments)
    console, outcomes, warnings = Console(plan.command.quiet), [], []
    tally = Tally(plan.options, plan.shared.samples)
    with (
        console.working(),
        saving(plan.shared.destinations, plan.inputs) as saver,
        closing(built_runs(plan, console.progress)) as runs,
    ):
        for built in runs:
            if plan.project:
                warnings += built.warnings
            else:
                console.warn(built.warnings)
            saver.add_run(built.files)
            outcomes.append(built.outcome)
            if built.sampled:
                tally.add(built.sampled)
        for name, alias in plan.aliases.items():
            console.say(f"{alias} is {name}")
        if tally.runs:
            campaign = compute_campaign(tally)
            saver.add_index(campaign)
            outcomes.append(Outcome(f"Overall: {campaign_verdict(campaign).headline}.", [], GateResult()))
        if plan.project:
            saver.add_project_index(plan.options.title or plan.project)

    if plan.project and not plan.command.quiet:
        console.warn(merged(warnings))
        for remark in merged(remark for outcome in outcomes for remark in outcome.remarks):
            console.say(remark)
        print(describe_project(saver.languages))
    elif not plan.command.quiet:
        for outcome in outcomes:
            print(one_line(outcome.headline))
            for remark in outcome.remarks:
                console.say(remark)
    console.say(f"wrote {saver.page}")
    if plan.command.open:
        import webbrowser

        webbrowser.open(saver.page.resolve().as_uri())
    return report_gates((outcome.gates for outcome in outcomes), console, bool(plan.project))
