"""TerrorCat against people, trained each time with the evaluated year left out.

python benchmarks/ranking.py [FEATURE_SET]
"""

import sys

import numpy as np
from common import print_table, sets, year_of

import reportgen
from reportgen.metrics.metric import Metric
from reportgen.metrics.terrorcat import score_terrorcat
from reportgen.pipeline import open_pipeline
from reportgen.stats.agreement import agreement, preferences
from reportgen.training.terrorcat import fit, gather_examples

PEERS = ("bleu", "chrf", "ter", "terp")
GROUPS = {
    "Older rankings": lambda name: name.startswith("rank"),
    "MQM and ESA": lambda name: name.startswith(("mqm", "esa")),
    "WMT11 into English (paper: tau 0.27, rho 0.86)": lambda name: name == "rank-wmt11-de-en",
    "WMT11 out of English (paper: tau 0.23, rho 0.85)": lambda name: name.startswith("rank-wmt11-en"),
}


def main(feature_set="extended"):
    pipelines, examples = {}, {}
    for folder in sets("rank-*", "mqm-*", "esa-*", "qrev-*"):
        with open_pipeline(reportgen.load(folder), {}) as pipeline:
            pipelines[folder.name], examples[folder.name] = pipeline, gather_examples(pipeline, feature_set)
    models = {
        year: fit([own for name, own in examples.items() if year_of(name) != year], feature_set, "wide")
        for year in set(map(year_of, examples))
    }
    results = {}
    for name, pipeline in pipelines.items():
        held_out = score_terrorcat(pipeline, models[year_of(name)])
        terrorcat = Metric.of(pipeline.available_metrics["terrorcat"], held_out.measurement)
        people, preferred = pipeline.metric("human" if pipeline.run.human else "rankings"), preferences(pipeline.run)
        results[name] = [agreement(metric, people, preferred) for metric in (terrorcat, *map(pipeline.metric, PEERS))]

    for title, measure in (("Segment Kendall tau", "tau"), ("System Spearman rho", "rho")):
        values = {name: [getattr(found, measure) for found in row] for name, row in results.items()}
        for group, has in GROUPS.items():
            values[f"**{group}**"] = np.mean([values[name] for name in results if has(name)], axis=0).tolist()
        rows = [[name, *row, f"{row[0] - row[2]:+.3f}"] for name, row in values.items()]
        print_table(title, ["Set", "TerrorCat", "BLEU", "chrF", "TER", "TERp", "Lead over chrF"], rows)


if __name__ == "__main__":
    main(*sys.argv[1:])
