"""Everything that an analysis found: what the report and the tables are made from."""

from dataclasses import dataclass

from reportgen.align.scripts import EditScripts
from reportgen.compute.arrays import Array
from reportgen.errors.checks import Checks
from reportgen.errors.consensus import Consensus
from reportgen.errors.words import WordLabels
from reportgen.ngrams.findings import SystemNgrams
from reportgen.ngrams.review import ReviewResult
from reportgen.options import Options
from reportgen.rank.standings import Standings
from reportgen.rank.terrorcat import TerrorCat
from reportgen.read.run import Run
from reportgen.text.distinct import Texts


@dataclass(frozen=True)
class Results:
    run: Run  # as analysed
    options: Options
    words: WordLabels
    ter_scripts: EditScripts  # per output, over TER's own words
    standings: Standings
    terrorcat: TerrorCat | None  # None for a single system
    suspicion: Array  # per output token
    consensus: list[Consensus]
    checks: Checks
    ngrams: list[SystemNgrams]  # per system
    review: list[ReviewResult]
    frequencies: dict[str, int] | None
    notes: list[str]

    @property
    def texts(self) -> Texts:
        return self.words.corpus.texts

    @property
    def systems(self) -> list[str]:
        return self.standings.systems
