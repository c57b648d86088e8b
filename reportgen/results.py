"""Everything that an analysis found: what the report and the tables are made from."""

from dataclasses import dataclass
from functools import cached_property

from reportgen.align.scripts import EditScripts
from reportgen.align.terp import TerpSetup
from reportgen.checks.running import CheckResults
from reportgen.compute.axes import PerOutputToken
from reportgen.job import Job
from reportgen.labels.words import WordLabels
from reportgen.metrics.terrorcat import TerrorCat
from reportgen.ngrams.lists import SystemNgrams
from reportgen.ngrams.recurring.entries import Recurring
from reportgen.options.analysis import Options
from reportgen.run.model import Run, Standard
from reportgen.stats.classes import ClassRates
from reportgen.stats.figures import Figures
from reportgen.stats.standings import Standings
from reportgen.text.distinct import Texts
from reportgen.text.language import Language
from reportgen.text.phrases import PhraseWriter


@dataclass(frozen=True)
class Results:
    job: Job
    words: WordLabels
    terp_setup: TerpSetup
    ter_scripts: EditScripts  # per output, over TER's own words
    standings: Standings
    terrorcat: TerrorCat | None  # None for a single system
    suspicion: PerOutputToken
    checks: CheckResults
    ngrams: list[SystemNgrams]  # per system
    recurring: list[Recurring]  # per system, with or without a reference
    classes: ClassRates
    figures: Figures
    notes: list[str]

    @property
    def run(self) -> Run:
        return self.job.run

    @property
    def options(self) -> Options:
        return self.job.options

    @property
    def standard(self) -> Standard:
        return self.job.run.standard

    @property
    def has_reference(self) -> bool:
        """Post-edits count. Without one, `words` compares each output with a stand-in that nobody may be shown."""
        return self.standard is not Standard.NONE

    @property
    def shows_text(self) -> bool:
        return not self.options.no_text

    @property
    def language(self) -> Language:
        return self.words.corpus.language

    @cached_property
    def phrases(self) -> PhraseWriter:
        return PhraseWriter(self.words.corpus)

    @property
    def texts(self) -> Texts:
        return self.words.corpus.texts

    @property
    def systems(self) -> list[str]:
        return self.standings.systems
