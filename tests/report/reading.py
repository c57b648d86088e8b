"""Reads a report's HTML as a person without scripts would, and makes runs whose right answers are evident."""

from urllib.parse import parse_qsl

from lxml import html

import reportgen
from reportgen.report.page import render_report

# Ten words, so that each is 10% of a sentence. One occurs in no other segment.
REFERENCE = "the red cat sees a small dog beside rare{number} today"
EDITS = {
    "replaces": "the red table sees a small dog beside zzz today",
    "perfect": REFERENCE,
    "drops": "the red cat sees a dog beside rare{number} today",
    "inflects": "the red cat sees a small dogs beside rare{number} today",
    "adds": "the red cat sees a small dog beside rare{number} today pretty pretty",
    "moves": "today the red cat sees a small dog beside rare{number}",
}


def edited_run(*names, segments=40, **fields):
    """Each system makes the same edit in every segment."""

    def lines(text):
        return [text.format(number=number) for number in range(segments)]

    return reportgen.Run([lines(REFERENCE)], {name: lines(EDITS[name]) for name in names}, **fields)


def parameters(link):
    return dict(parse_qsl(link.removeprefix("#")))


class Page:
    def __init__(self, run, **options):
        self.analysis = reportgen.analyze(run, **{"lang": "en", "rank_by": "chrf", **options})
        self.root = html.fromstring("".join(render_report(self.analysis._results, [])))

    def finding(self, words):
        """Its sentence and its link's parameters, or None."""
        for item in self.root.xpath("//ul[@class='findings']/li"):
            if words in (item.text or ""):
                return item.text.strip(), parameters(item.find("a").get("href"))
        return None

    def system(self, name):
        return self.root.xpath("//article[.//h2/bdi = $name]", name=name)[0]

    def figure(self, caption, system=None):
        within = self.root if system is None else self.system(system)
        return within.xpath(".//figure[figcaption/b = $caption]", caption=caption)[0]

    def cells(self, caption, system=None, figure=None):
        """Row heading -> column heading -> element, in the table's order."""
        header, *rows = (self.figure(caption, system) if figure is None else figure).xpath(".//tr")
        columns = [_text(cell) for cell in header[1:]]
        return {_text(row[0]): dict(zip(columns, row[1:], strict=True)) for row in rows}

    def table(self, caption, system=None, figure=None):
        """The same with each cell's text, less its small print."""
        rows = self.cells(caption, system, figure)
        return {row: {column: _text(cell) for column, cell in cells.items()} for row, cells in rows.items()}

    def rows(self, caption, system=None):
        return {row: list(cells.values()) for row, cells in self.table(caption, system).items()}


def _text(cell):
    return "".join(cell.xpath(".//text()[not(ancestor::small)]")).strip()
