"""The index page of a site with several runs: means, changes and problems over all of them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup

from reportgen.report.campaign.changes import changes_by_run, losses_table, mean_changes
from reportgen.report.campaign.grid import has_many_runs, joined, run_page
from reportgen.report.campaign.problems import failing_by_run, kinds_by_run
from reportgen.report.campaign.scores import means_table, overall_table, rank_table, scores_by_run, tests_table
from reportgen.report.campaign.verdict import campaign_findings, campaign_verdict, plain_campaign_verdict
from reportgen.report.findings import Finding
from reportgen.report.headings import Choice
from reportgen.report.headline import give_headline
from reportgen.report.rendering import Scripts, page_scripts, page_styles, render
from reportgen.report.table import Table
from reportgen.report.verdict import Verdict
from reportgen.results import Results
from reportgen.stats.campaign.figures import Campaign, MetricFigures
from reportgen.wording import counted, prose_list


class RunEntry(NamedTuple):
    name: str
    page: str
    title: str  # blank where it is the index's own
    size: str
    headline: str
    warnings: str


class ScorePanel(NamedTuple):
    metric: Choice
    lead: str
    means: list[tuple[Table, Table | None]]  # each with its tests
    by_run: Table


class ChangePanel(NamedTuple):
    metric: Choice
    means: Table
    losses: Table
    by_run: Table


@dataclass(frozen=True, kw_only=True)
class Index:
    title: str
    size: str
    verdict: Verdict
    plain_verdict: str
    findings: list[Finding]
    overall: Table | None
    ranks: Table
    runs: list[RunEntry]
    has_many_runs: bool
    scores: list[ScorePanel]
    baseline_lead: str
    changes: list[ChangePanel]
    failing: Table
    kinds: dict[Choice, Table | None]  # for all systems, and for each
    own_styles: Markup
    scripts: Scripts


def run_entry(results: Results, folder: str) -> RunEntry:
    return RunEntry(
        name=folder,
        page=run_page(folder),
        title=results.options.title or "",
        size=f"{counted(len(results.systems), 'system')}, {counted(results.run.segment_count, 'segment')}",
        headline=give_headline(results).verdict.headline,
        warnings=counted(len(results.notes), "warning") if results.notes else "",
    )


def render_index(campaign: Campaign, entries: Sequence[RunEntry]) -> Iterator[str]:
    titles = {entry.title for entry in entries}
    shared_title = titles.pop() if len(titles) == 1 else ""
    systems = campaign.systems
    chosen = [None, *systems] if len(systems) > 1 else systems
    index = Index(
        title=shared_title or "Translation reports",
        size=f"{counted(len(entries), 'run')} · {counted(len(systems), 'system')}",
        verdict=campaign_verdict(campaign),
        plain_verdict=plain_campaign_verdict(campaign),
        findings=campaign_findings(campaign),
        overall=overall_table(campaign),
        ranks=rank_table(campaign),
        runs=[entry._replace(title="") if shared_title else entry for entry in entries],
        has_many_runs=has_many_runs(campaign),
        scores=[_score_panel(campaign, figures) for figures in campaign.metrics.values()],
        baseline_lead=_baseline_lead(campaign),
        changes=[_change_panel(campaign, figures) for figures in campaign.metrics.values() if figures.gains],
        failing=failing_by_run(campaign),
        kinds={(system or "", system or "All systems"): kinds_by_run(campaign, system) for system in chosen},
        own_styles=page_styles("campaign"),
        scripts=page_scripts(["campaign/campaign"], in_site=True),
    )
    return render("index.html", index)


def _score_panel(campaign: Campaign, figures: MetricFigures) -> ScorePanel:
    measure, panel = figures.measure, figures.panel
    if figures.is_judged_blind:
        scope = "Blind judgements have a test of their own in each run, and no mean."
    elif not figures.spans_runs:
        scope = "It depends on a run's other systems, so only runs with just the same systems are averaged."
        scope = joined(scope, "" if panel else "No two runs have those.")
    elif panel is None:
        scope = "No system has it in two runs, so there is no mean."
    elif len(panel.systems) < len(figures.rated):
        scope = "The systems of a table are all averaged over the same runs, which leaves some systems out."
    else:
        scope = ""
    uneven = "In some runs it covers different segments for different systems, which may explain part of a gap."
    return ScorePanel(
        metric=(measure.name, measure.label),
        lead=joined(measure.explanation, scope, uneven if figures.is_unevenly_rated else ""),
        means=[
            (means_table(campaign, means), tests_table(campaign, means) if len(means.systems) > 1 else None)
            for means in (panel, figures.everyone)
            if means
        ],
        by_run=scores_by_run(campaign, figures),
    )


def _change_panel(campaign: Campaign, figures: MetricFigures) -> ChangePanel:
    return ChangePanel(
        metric=(figures.measure.name, figures.measure.label),
        means=mean_changes(campaign, figures),
        losses=losses_table(campaign, figures),
        by_run=changes_by_run(campaign, figures),
    )


def _baseline_lead(campaign: Campaign) -> str:
    baseline = campaign.baseline
    lacking = [run.name for run in campaign.runs if baseline not in run.systems]
    return joined(
        f"Each system against the baseline, {baseline}."
        if campaign.is_baseline_named
        else f"Each system against the runner-up, {baseline}. Choose another with --baseline.",
        f"It is not in {prose_list(lacking)}." if lacking else "",
    )
