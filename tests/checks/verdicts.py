"""Asks what one check makes of small runs, telling failures from hints."""

import reportgen
from reportgen.checks.running import run_checks
from reportgen.pipeline import open_pipeline


def checked(sources, references, systems, lang):
    run = reportgen.Run([references] if references else [], systems, sources)
    with open_pipeline(run, {"lang": lang}) as pipeline:
        return run_checks(pipeline)


def verdicts(check, sources, references, outputs, lang="de", copies=1):
    """'fails', 'hint' or 'passes' for each segment. `copies` is how many systems gave these outputs."""
    results = checked(sources, references, {f"mt {number}": outputs for number in range(copies)}, lang)
    found = ["passes"] * len(outputs)
    for verdict, flags in (("hint", results.worth_a_look), ("fails", results.failed)):
        for name in {check, f"{check}:hint"} & flags.keys():
            found = [verdict if flag else before for flag, before in zip(flags[name][0], found, strict=True)]
    return found


def verdict(check, source, reference, output, lang="de", copies=1):
    return verdicts(check, source and [source], reference and [reference], [output], lang, copies)[0]
