// Turns the state into a filter: tests of an output's scores, of its texts and of its words.

import { segmentOfKey } from "./keys.js";
import { changeOfSegment, loadChangedSegments, loadChanges } from "./changes.js";
import { loadFacts, loadScores, lowerCase, scoreInfo, summary, systemIndex } from "../shared/data.js";
import { counted, range } from "../shared/dom.js";
import { effortOf, unpartneredWordTest } from "./post-edits.js";
import { checkTest, chosenChecks, hasFault } from "./problems.js";
import { entryWordTest, loadEntry } from "./recurring.js";
import { plainPattern } from "./search-pattern.js";

export class FilterError extends Error {}

export const OUTCOMES = {
  better: { label: "better than", test: (lead) => lead > 0 },
  same: { label: "the same as", test: (lead) => lead === 0 },
  worse: { label: "worse than", test: (lead) => lead < 0 },
  fixed: { label: "much better than", test: (lead) => lead >= summary.largeChange },
  broken: { label: "much worse than", test: (lead) => lead <= -summary.largeChange },
};

/** How far one system is ahead of another on a segment, without the noise of binary fractions. */
export function leadOn(scores, info, system, rival, segment) {
  return (Math.round((scores(system, segment) - scores(rival, segment)) * 1e6) / 1e6) * (info.higher ? 1 : -1);
}

function hasError(kind, method, error) {
  if (method === "fraction") return error in kind.shares;
  if (method === "single") return kind.label === error;
  if (method === "flag") return kind.flags.includes(error);
  return error === "shift" ? Boolean(kind.shifted) : kind.edit === error;
}

/** Where an n-gram starts among some words; -1 is the sentence boundary before them. */
function findNgram(forms, ngram) {
  const padded = ["<s>", ...forms, "</s>"];
  return range(padded.length)
    .filter((start) => ngram.every((word, step) => padded[start + step] === word))
    .map((start) => start - 1);
}

function requireKnown(found, what, name) {
  if (found === -1 || found === undefined) throw new FilterError(`This report has no ${what} “${name}”.`);
  return found;
}

export class Filter {
  /** Things that no control shows, as {label, parameters}. */
  chips = [];
  outputTests = [];
  /** Each gives the places of the words that pass, as {hyp, ref}, or null. */
  wordTests = [];

  static async from(values) {
    if (values.key) values = { ...values, segment: requireKnown(await segmentOfKey(values), "key", values.key) };
    const filter = new Filter(values);
    await filter.#addOutputTests();
    if (summary.hasText) filter.#addTextTests();
    if (summary.hasText) await filter.#addEntryTest();
    return filter;
  }

  constructor(values) {
    this.values = values;
    const named = (name) => (name ? requireKnown(systemIndex(name), "system", name) : null);
    this.system = named(values.system);
    this.rival = this.system === null ? null : named(values.versus);
    this.systems = this.system === null ? summary.order : [this.system];
    this.score = scoreInfo(values.metric);
    this.lenient = Boolean(values.lenient);
    const wanted = values.segment ?? values.q?.match(/^#(\d+)$/)?.[1];
    this.segment = wanted === undefined ? null : Number(wanted) - 1;
    if (
      wanted !== undefined &&
      !(Number.isInteger(this.segment) && this.segment >= 0 && this.segment < summary.segmentCount)
    ) {
      throw new FilterError(
        `There is no segment ${wanted}: this report has ${counted(summary.segmentCount, "segment")}.`,
      );
    }
    if (values.segment) this.#chip(`Segment ${values.segment}`, "segment", "key");
  }

  #chip(label, ...parameters) {
    this.chips.push({ label, parameters });
  }

  async #addOutputTests() {
    const { min, below, check, group, outcome, versus, only } = this.values;
    const [scores, facts] = await Promise.all([loadScores(this.score.key), loadFacts()]);
    this.scores = scores;
    const documents = summary.groups.find(({ key }) => key === "document")?.buckets;
    this.documentOf = (segment) => documents?.[facts["group:document"][segment]] ?? null;
    if (min) this.outputTests.push((system, segment) => scores(system, segment) >= Number(min));
    if (below) this.outputTests.push((system, segment) => scores(system, segment) < Number(below));
    const tests = chosenChecks(check).map((name) => requireKnown(checkTest(facts, name, only ? this.rival : null), "check", name));
    if (tests.length) this.outputTests.push((system, segment) => tests.some((test) => test(system, segment)));
    if (this.values.cause) {
      const { cause } = this.values;
      const explains = requireKnown(facts[`cause:${cause}`], "failing output with the cause", cause);
      this.outputTests.push((system, segment) => explains[system * summary.segmentCount + segment] > 0);
      this.#chip(`Cause: ${summary.causes[cause]}`, "cause");
    }
    if (this.values.kind) {
      const { kind } = this.values;
      const flags = requireKnown(facts[`kind:${kind}`], "kind of problem", kind);
      this.outputTests.push((system, segment) => flags[system * summary.segmentCount + segment] > 0);
      this.#chip(summary.segmentKinds[kind], "kind");
    }
    if (this.values.edited) {
      const { edited } = this.values;
      const [, label] = requireKnown(summary.efforts.find(([name]) => name === edited), "amount of editing", edited);
      this.outputTests.push((system, segment) => effortOf(facts, system, segment) === edited);
      this.#chip(label, "edited");
    }
    if (this.values.fate) {
      const { fate } = this.values;
      const flags = requireKnown(facts[`fate:${fate}`], "strings of the kind", fate);
      this.outputTests.push((system, segment) => flags[system * summary.segmentCount + segment] > 0);
      this.#chip(summary.fates[fate], "fate");
    }
    if (group) {
      const facet = requireKnown(
        summary.groups.find(({ key }) => group.startsWith(`${key}=`)),
        "group",
        group,
      );
      const bucket = facet.buckets.indexOf(group.slice(facet.key.length + 1));
      this.outputTests.push((_, segment) => facts[`group:${facet.key}`][segment] === bucket);
      this.#chip(`${facet.title}: ${facet.buckets[bucket] ?? "?"}`, "group");
    }
    if (this.rival === null) return;
    if (this.values.change) return this.#addChangeTest();
    const chosen = Object.hasOwn(OUTCOMES, outcome) ? OUTCOMES[outcome] : null;
    if (chosen)
      this.outputTests.push((system, segment) => chosen.test(leadOn(scores, this.score, system, this.rival, segment)));
    const label = chosen
      ? `${this.score.label} ${chosen.label} ${versus}`
      : `${only ? "But not in" : "Beside"} ${versus}`;
    this.#chip(label, "versus", "outcome", "only");
  }

  async #addEntryTest() {
    const list = ["recurring", "wording"].find((name) => this.values[name]);
    if (!list) return;
    const entry = requireKnown(await loadEntry(list, this.system, this.values[list]), `${list} entry`, this.values[list]);
    this.outputTests.push((_, segment) => entry.occurrences.has(segment));
    this.wordTests.push(entryWordTest(entry, this.system));
    this.#chip(entry.label, list);
  }

  async #addChangeTest() {
    const { change, entry, evidence, versus } = this.values;
    const changes = await loadChanges(this.system, this.rival, change);
    if (!changes) throw new FilterError("This report lists no changes between these two systems.");
    const unlisted = this.values.every ? await loadChangedSegments(this.system, this.rival, change) : [];
    this.changes = changeOfSegment(changes, this.values, unlisted);
    this.outputTests.push((_, segment) => this.changes.has(segment));
    const isFix = change === "fixed";
    const kind = evidence === "weak" ? `Largest differences, perhaps ${isFix ? "better" : "worse"}` : isFix ? "Fixed" : "Broken";
    this.#chip(`${kind} against ${versus}${entry ? ": one fault" : ""}`, "versus", "change", "entry", "evidence", "every");
  }

  #addTextTests() {
    const { q, regex, error, words, ngram, wrote, marked } = this.values;
    if (q && this.segment === null) {
      try {
        this.pattern = new RegExp(regex ? q.normalize() : plainPattern(q.normalize(), summary.hasDotlessI), "iu");
      } catch {
        throw new FilterError("That is not a valid regular expression.");
      }
    }
    if (!summary.standard && (error || words || ngram || wrote))
      throw new FilterError("This report has no reference, and so no differences from one.");
    for (const [name, side] of [["added", "ref"], ["removed", "hyp"]]) {
      if (!this.values[name] || !summary.standard) continue;
      this.wordTests.push(unpartneredWordTest(side, this.values[name]));
      this.#chip(`“${this.values[name]}” was ${name}`, name);
    }
    if (error || words) this.#addKindTest();
    if (ngram) this.#addNgramTest();
    if (wrote) this.#addConfusionTest();
    if (marked) this.#chip(marked === "*" ? "Marked by a person" : `Marked as ${marked}`, "marked");
    if (this.values.fault) this.#chip(this.values.fault, "fault");
    if (this.lenient) this.#chip("Synonyms count as correct", "lenient");
  }

  #addKindTest() {
    const { error, words } = this.values;
    const [method, name] = error?.split(":") ?? [];
    const sides = error
      ? [requireKnown(summary.errors[method]?.kinds?.[name], "kind of difference", error).side]
      : ["hyp", "ref"];
    const isWrong = (kind) => (error ? hasError(kind, method, name) : kind.absent) && !(this.lenient && kind.excused);
    let inBucket = () => true;
    if (words) {
      const facet = requireKnown(
        summary.wordFacets.find(({ key }) => words.startsWith(`${key}:`)),
        "group of words",
        words,
      );
      const bucket = facet.buckets.indexOf(words.slice(facet.key.length + 1));
      inBucket = (trait) => facet.ofTrait[trait] === bucket;
      this.#chip(`${facet.title}: ${facet.buckets[bucket] ?? "?"}`, "words");
    }
    this.wordTests.push((pair) => {
      const hits = { hyp: [], ref: [] };
      for (const side of sides) {
        const traits = pair.traits(side);
        pair.kinds(side).forEach((kind, place) => isWrong(kind) && inBucket(traits[place]) && hits[side].push(place));
      }
      return hits.hyp.length || hits.ref.length ? hits : null;
    });
  }

  #addNgramTest() {
    const { every, only } = this.values;
    const ngram = this.values.ngram.split(" ");
    const [side, other] = this.values.side === "ref" ? ["ref", "hyp"] : ["hyp", "ref"];
    const clue = lowerCase(ngram.find((word) => !/^<\/?s>$/.test(word)) ?? "");
    this.wordTests.push((pair) => {
      // Most outputs can be ruled out without cutting them into words.
      if (!lowerCase(pair.text(side)).includes(clue)) return null;
      const starts = findNgram(pair.forms(side), ngram);
      if (starts.length <= (every ? 0 : findNgram(pair.forms(other), ngram).length)) return null;
      return { [side]: starts.flatMap((start) => ngram.map((_, step) => start + step)), [other]: [] };
    });
    if (only && side === "ref") this.rivalMust = (pair) => findNgram(pair.forms("hyp"), ngram).length > 0;
    const shown = `“${ngram.join(summary.unspaced ? "" : " ")}”`;
    this.#chip(
      every ? `Has ${shown}` : `${side === "hyp" ? "Over-produces" : "Misses"} ${shown}`,
      "ngram",
      "side",
      "every",
    );
  }

  #addConfusionTest() {
    const { wrote, expected } = this.values;
    this.wordTests.push((pair) => {
      if (!lowerCase(pair.text("hyp")).includes(lowerCase(wrote))) return null;
      const [forms, wanted, { links }] = [pair.forms("hyp"), pair.forms("ref"), pair];
      const hyp = range(forms.length).filter((place) => forms[place] === wrote && wanted[links[place]] === expected);
      return hyp.length ? { hyp, ref: hyp.map((place) => links[place]) } : null;
    });
    this.#chip(`Wrote “${wrote}”, ${summary.standard === "post-edit" ? "corrected to" : "expected"} “${expected}”`, "wrote", "expected");
  }

  get needsTexts() {
    return Boolean(this.pattern || (summary.hasText && (this.values.marked || this.values.fault)));
  }

  searches(where) {
    return Boolean(this.pattern) && (!this.values.in || this.values.in === where);
  }

  /** The systems that pass the tests that need no text. */
  candidates(segment) {
    if (this.segment !== null && segment !== this.segment) return [];
    return this.outputTests.length
      ? this.systems.filter((system) => this.outputTests.every((test) => test(system, segment)))
      : this.systems;
  }

  passingTexts(systems, segment, texts) {
    const { marked, fault } = this.values;
    if (fault) systems = systems.filter((system) => hasFault(texts.problems, texts.output(system, segment), fault, system));
    if (marked)
      systems = systems.filter((system) =>
        texts.spansOf(system, segment).some((span) => marked === "*" || span.category === marked),
      );
    if (!this.pattern) return systems;
    const found = (where, text) => this.searches(where) && text !== null && this.pattern.test(text);
    // A post-edit belongs to one system, and a reference to all.
    const isOwn = summary.standard === "post-edit";
    const shared =
      found("key", texts.keyOf(segment)) ||
      // A key is only its own within its file. Other documents' names would drown a search for a word.
      (texts.keys && found("key", this.documentOf(segment))) ||
      found("source", texts.sourceText(segment)) ||
      (!isOwn && texts.referencesOf(segment).some((row) => found("reference", texts.references[row])));
    if (shared) return systems;
    return systems.filter((system) => {
      const output = texts.output(system, segment);
      const postEdit = isOwn ? texts.references[texts.closestReference(output, segment)] : texts.postEditOf(system, segment);
      return found("output", texts.outputs[output]) || found(isOwn ? "reference" : "post-edit", postEdit || null);
    });
  }

  passesWords(system, segment, marks) {
    const passes = (own) => this.wordTests.every((test) => test(marks.pair(own, segment)));
    if (!passes(system)) return false;
    if (!this.values.only || this.rival === null) return true;
    return !passes(this.rival) && (this.rivalMust?.(marks.pair(this.rival, segment)) ?? true);
  }

  /** The search's matches in a text, as [start, end]. */
  matchesIn(where, text) {
    if (!this.searches(where)) return [];
    const found = [...text.matchAll(new RegExp(this.pattern, "giu"))];
    return found.filter(([match]) => match).map(({ 0: match, index }) => [index, index + match.length]);
  }

  /** The places of the words to highlight on one side of a pair. */
  hits(pair, side) {
    return new Set(this.wordTests.flatMap((test) => test(pair)?.[side] ?? []));
  }
}
