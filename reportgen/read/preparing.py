"""The last step before analysis, for runs from files and from Python alike."""

from reportgen.options import Options
from reportgen.read.run import Run


def prepare(run: Run, options: Options) -> Run:
    """The run as it is analysed."""
    import unicodedata
    from dataclasses import replace

    if options.no_normalize:
        return run
    return replace(
        run,
        references=[[unicodedata.normalize("NFC", line) for line in lines] for lines in run.references],
        systems={name: [unicodedata.normalize("NFC", line) for line in lines] for name, lines in run.systems.items()},
    )
