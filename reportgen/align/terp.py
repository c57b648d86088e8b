"""TER-Plus (Snover et al.): weighted edits with stem, synonym and phrase matches, against the closest reference."""

from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path

import numpy as np

from reportgen.align.editing import PhraseIndex, find_edits
from reportgen.align.scripts import MATCH, STEM, SUBSTITUTION, SYNONYM, EditScripts
from reportgen.align.shift_candidates import EQUAL, SAME_STEM, SYNONYMOUS
from reportgen.align.shift_search import LONGEST_PHRASE, Lexicon, PhraseEntries, Rules
from reportgen.compute.arrays import Array, Numbering, Ragged
from reportgen.compute.axes import PerOutput
from reportgen.compute.workers import Workers
from reportgen.options.analysis import Options
from reportgen.resources.loading import Resources
from reportgen.resources.terp_params import TerpParams
from reportgen.text.corpus import Corpus
from reportgen.text.lemmas import choose_stemming
from reportgen.text.paraphrases import Paraphrases, usable_paraphrases
from reportgen.text.stop_words import stop_words
from reportgen.text.synonyms import find_synonyms, no_synonyms
from reportgen.text.tags import WordClass, plain_class
from reportgen.wording import counted

_ANY_RELATION = EQUAL | SAME_STEM | SYNONYMOUS
_SHIFT_RELATIONS = {"relax": _ANY_RELATION, "relax_nophrase": _ANY_RELATION, "exact": EQUAL, "noshift": 0}
_SWITCHED_OFF = "switched off by the parameter file"


@dataclass(frozen=True)
class TerpSetup:
    params: TerpParams
    lexicon: Lexicon
    paraphrases: Paraphrases
    provenance: dict[str, str]  # what is active, for the report to state
    notes: list[str]

    def with_params(self, params: TerpParams) -> "TerpSetup":
        return replace(self, params=params)


@dataclass(frozen=True)
class TerpAlignment:
    """A row per output, against its closest reference."""

    scripts: EditScripts
    reference: PerOutput  # its row of `Texts.references`
    mean_reference_length: PerOutput


def set_up_terp(corpus: Corpus, options: Options, resources: Resources) -> TerpSetup:
    params, notes = resources.terp_params, []
    words, language = corpus.vocabulary.word.names, corpus.language.code
    stemming = choose_stemming(language) if params.use_stems else None
    if params.use_synonyms:
        synonyms, synonym_origin = find_synonyms(corpus.vocabulary, language, resources)
    else:
        synonyms, synonym_origin = no_synonyms(len(words)), _SWITCHED_OFF
    is_stop, stop_origin = _stop_flags(corpus, resources.stop_words)
    paraphrases, phrase_origin = {}, "none (--paraphrases adds a table)"
    if options.paraphrases:
        paraphrases = usable_paraphrases(resources.paraphrases or (), corpus, LONGEST_PHRASE)
        phrase_origin = f"{counted(len(paraphrases), 'usable pair')} from {Path(options.paraphrases).name}"
        if not paraphrases:
            notes.append("No entry of the paraphrase table fits these references and outputs. Check its language.")
    no_stems = "none: Snowball has no stemmer for this language" if params.use_stems else _SWITCHED_OFF
    provenance = {
        "TERp costs": f"from {Path(options.terp_params).name}" if options.terp_params else "TERp-A",
        "Stems": stemming.description if stemming else no_stems,
        "Synonyms": synonym_origin,
        "Paraphrases": phrase_origin,
        "Stop words": stop_origin,
    }
    stems = Numbering().numbers(stemming.stem(words) if stemming else words)
    return TerpSetup(params, Lexicon(stems, is_stop, synonyms.values, synonyms.offsets), paraphrases, provenance, notes)


def _stop_flags(corpus: Corpus, given: frozenset[str] | None) -> tuple[Array, str]:
    """Whether each of the vocabulary's words is a stop word, and whose list says so."""
    words = [word.lower() for word in corpus.vocabulary.word.names]
    if given is not None:
        return np.array([word in given for word in words], bool), f"{len(given):,} from the list given"
    listed = stop_words(corpus.language.code)
    flags = [word in listed or plain_class(word, listed) == WordClass.PUNCTUATION for word in words]
    return np.array(flags, bool), "spaCy's list, and punctuation" if listed else "punctuation only: spaCy has no list"


def align_terp(corpus: Corpus, setup: TerpSetup, workers: Workers) -> TerpAlignment:
    candidates = corpus.texts.candidates
    hyps = corpus.outputs.get(corpus.vocabulary.word).take(candidates.rows)
    refs = corpus.references.get(corpus.vocabulary.word).take(candidates.values)
    scripts = terp_edits(hyps, refs, setup, workers)
    closest = candidates.like(scripts.cost).argmins()
    return TerpAlignment(
        scripts.take(closest), candidates.values[closest], corpus.texts.mean_over_references(corpus.references.lengths)
    )


def terp_edits(hyps: Ragged, refs: Ragged, setup: TerpSetup, workers: Workers) -> EditScripts:
    return find_edits("TERp", hyps, refs, _rules(setup.params), setup.lexicon, _phrase_index(setup, workers), workers)


def phrase_costs(setup: TerpSetup, workers: Workers) -> tuple[Array, Array]:
    """The cost and probability of each of `setup.paraphrases`; of a repeated entry the cheaper counts."""
    refs, hyps = (Ragged.from_rows(pair[side] for pair in setup.paraphrases) for side in (0, 1))
    edits = find_edits("Paraphrases", hyps, refs, _rules(setup.params), setup.lexicon, PhraseIndex(), workers).cost
    probabilities = Ragged.from_rows(setup.paraphrases.values(), np.float64)
    p, e = probabilities.values, edits[probabilities.rows]
    w1, w2, w3, w4 = setup.params.phrase_weights
    costs = np.maximum(0, w1 + e * (w2 * np.log10(p) + w3 * p + w4))
    cheapest = probabilities.like(costs).argmins()
    return costs[cheapest], p[cheapest]


def _phrase_index(setup: TerpSetup, workers: Workers) -> PhraseIndex:
    if not setup.paraphrases:
        return PhraseIndex()
    entries = sorted(zip(setup.paraphrases, phrase_costs(setup, workers)[0].tolist(), strict=True))
    ranges, first = {}, 0
    for ref_side, group in groupby(ref_side for (ref_side, _), _ in entries):
        ranges[ref_side] = (first, first := first + len(list(group)))
    hyp_sides = Ragged.from_rows(hyp_side for (_, hyp_side), _ in entries)
    costs = np.array([cost for _, cost in entries])
    return PhraseIndex(PhraseEntries(hyp_sides.values, hyp_sides.offsets, costs), ranges)


def _rules(params: TerpParams) -> Rules:
    def diagonal(relation: int) -> tuple[float, int]:
        if relation & EQUAL:
            return params.match, MATCH
        offers = [(params.substitution, SUBSTITUTION)]
        offers += [(params.stem, STEM)] if relation & SAME_STEM else []
        offers += [(params.synonym, SYNONYM)] if relation & SYNONYMOUS else []
        return min(offers)  # ties go to S, then T, then Y

    costs, operations = zip(*map(diagonal, range(_ANY_RELATION + 1)), strict=True)
    return Rules(
        sacrebleu=False,
        insertion=float(params.insertion),
        deletion=float(params.deletion),
        shift=float(params.shift),
        diagonal_cost=np.array(costs, np.float64),
        diagonal_operation=np.array(operations),
        shift_relations=_SHIFT_RELATIONS[params.shift_constraint],
        shift_phrases=params.shift_constraint == "relax",
        shift_reach=params.shift_distance,
    )
