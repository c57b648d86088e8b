// What only one of two systems gets right: the reference's n-grams, and whole classes of difference.

import { blockEnd, loadMarks, summary } from "../shared/data.js";
import { el, nextTask, range } from "../shared/dom.js";
import { segmentsLink } from "../shared/state.js";
import { makeFigure, numberCell } from "../shared/figures/tables.js";
import { worded } from "../shared/standard.js";

const NGRAMS_SHOWN = 12;

function countNgrams(forms) {
  const counts = new Map();
  forms.forEach((_, start) => {
    let ngram = "";
    for (const word of forms.slice(start, start + 3)) {
      ngram = ngram ? `${ngram} ${word}` : word;
      counts.set(ngram, (counts.get(ngram) ?? 0) + 1);
    }
  });
  return counts;
}

/** Counts of segments, as [only the first system, only the second], by n-gram matched and by class present. */
export async function findDifferences(systems, isCurrent) {
  const [ngrams, classes] = [
    new Map(),
    new Map(Object.keys(summary.errors.single.kinds).map((name) => [name, [0, 0]])),
  ];
  for (const block of range(summary.blockStarts.length)) {
    const marks = await loadMarks(block);
    await nextTask();
    if (!isCurrent()) return null;
    for (let segment = summary.blockStarts[block]; segment < blockEnd(block); segment++) {
      const pairs = systems.map((system) => marks.pair(system, segment));
      if (pairs[0].rows.hyp === pairs[1].rows.hyp) continue;
      tallyNgrams(pairs, ngrams);
      for (const [name, counts] of classes) {
        const [first, second] = pairs.map((pair) =>
          pair.kinds(summary.errors.single.kinds[name].side).some((kind) => kind.label === name),
        );
        if (first !== second) counts[Number(second)]++;
      }
    }
  }
  return { ngrams, classes };
}

function tallyNgrams(pairs, ngrams) {
  const written = pairs.map((pair) => countNgrams(pair.forms("hyp")));
  const expected = pairs.map((pair) => countNgrams(pair.forms("ref")));
  const misses = (own, ngram) => (expected[own].get(ngram) ?? 0) > (written[own].get(ngram) ?? 0);
  for (const own of [0, 1]) {
    for (const ngram of written[own].keys()) {
      if (!misses(1 - own, ngram) || misses(own, ngram)) continue;
      if (!ngrams.has(ngram)) ngrams.set(ngram, [0, 0]);
      ngrams.get(ngram)[own]++;
    }
  }
}

/** The n-grams that most surely favour one system, without fragments of one already listed. */
function favouredNgrams(ngrams, own) {
  const strength = (counts) => (counts[own] - counts[1 - own]) / Math.sqrt(counts[0] + counts[1] + 4);
  const ranked = [...ngrams].filter(([, counts]) => counts[own] - counts[1 - own] >= 2);
  ranked.sort(
    ([firstText, first], [secondText, second]) =>
      strength(second) - strength(first) || firstText.length - secondText.length,
  );
  const listed = [];
  for (const [ngram, counts] of ranked) {
    const isFragment = listed.some(
      ([other]) => ` ${other} `.includes(` ${ngram} `) || ` ${ngram} `.includes(` ${other} `),
    );
    if (!isFragment && listed.push([ngram, counts]) === NGRAMS_SHOWN) break;
  }
  return listed;
}

export function differenceFigures({ ngrams, classes }, names) {
  const onlyIn = (own, values) => segmentsLink({ system: names[own], versus: names[1 - own], only: 1, ...values });
  const gets = (own) =>
    makeFigure({
      caption: `${names[own]} gets it, ${names[1 - own]} misses it`,
      columns: [worded("In the reference"), "Segments", "The other way round"],
      rows: favouredNgrams(ngrams, own).map(([ngram, counts]) => [
        { text: summary.unspaced ? ngram.replaceAll(" ", "") : ngram, link: onlyIn(1 - own, { ngram, side: "ref" }) },
        { ...numberCell(counts[own], 0), link: onlyIn(1 - own, { ngram, side: "ref" }) },
        { ...numberCell(counts[1 - own], 0), link: onlyIn(own, { ngram, side: "ref" }) },
      ]),
    });
  const byClass = makeFigure({
    caption: "Segments in which only one of them has a class of difference",
    columns: ["Class", ...names.map((name) => `Only ${name}`)],
    rows: [...classes].map(([name, counts]) => [
      { text: summary.classes[name], colour: name },
      ...counts.map((count, own) => ({ ...numberCell(count, 0), link: onlyIn(own, { error: `single:${name}` }) })),
    ]),
  });
  return [el("div", { class: "columns" }, gets(1), gets(0)), byClass];
}
