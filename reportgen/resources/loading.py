"""Reads every file that the options name, so that a fault in one shows before any slow work."""

import hashlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from reportgen.exceptions import InputError
from reportgen.options.analysis import SPM_SIGNATURES, Options
from reportgen.resources.glossary import Glossary, read_glossary
from reportgen.resources.mark_places import PlacedMarks, place_marks
from reportgen.resources.marks import read_marks, severity_weights
from reportgen.resources.paraphrase_tables import Entry, paraphrases_for
from reportgen.resources.review_sheet import Review, review_of
from reportgen.resources.terp_params import TerpParams, read_terp_params
from reportgen.resources.terrorcat_model import Model, load_model
from reportgen.resources.thesauri import WordNetPart, read_thesaurus, read_wordnet
from reportgen.resources.tokenizers import PieceTokenizer, load_piece_tokenizer, load_pipeline
from reportgen.resources.word_lists import read_frequencies, read_stop_words
from reportgen.run.model import Run


@dataclass(frozen=True)
class Resources:
    """The contents of the files that the options name. None where an option was not given."""

    spacy_pipeline: Any
    piece_tokenizer: PieceTokenizer | None
    terp_params: TerpParams
    stop_words: frozenset[str] | None
    wordnet: dict[str, WordNetPart] | None
    thesaurus: list[list[str]] | None
    paraphrases: list[Entry] | None  # only those that may fit the run
    model: Model
    glossary: Glossary | None
    marks: PlacedMarks
    weights: dict[str, float]  # of each severity, in the scorecard
    frequencies: dict[str, int] | None
    review: Review
    hashes: list[tuple[str, str]]  # each file's name and SHA-256
    notes: list[str]


def read_resources(options: Options, run: Run) -> Resources:
    """Reads the resources for a run that is already normalised and, if asked for, anonymised."""
    terp_params, terp_notes = read_terp_params(options.terp_params) if options.terp_params else (TerpParams(), [])
    synonyms = Path(options.synonyms) if options.synonyms and terp_params.use_synonyms else None
    review = review_of(options.review or (), run.systems)
    glossary = (
        read_glossary(options.glossary, run.encoding, options.lang, run.source or ()) if options.glossary else None
    )
    marks = place_marks(read_marks(options.marks) if options.marks else [], run, options)
    return Resources(
        spacy_pipeline=load_pipeline(options.spacy) if options.spacy else None,
        piece_tokenizer=_piece_tokenizer(options),
        terp_params=terp_params,
        stop_words=read_stop_words(options.stop_words) if options.stop_words else None,
        wordnet=read_wordnet(synonyms) if synonyms and synonyms.is_dir() else None,
        thesaurus=list(read_thesaurus(synonyms)) if synonyms and not synonyms.is_dir() else None,
        paraphrases=paraphrases_for(options.paraphrases, run) if options.paraphrases else None,
        model=load_model(options.model),
        marks=marks,
        weights=severity_weights(options.weights),
        glossary=glossary,
        frequencies=read_frequencies(options.frequencies) if options.frequencies else None,
        review=review,
        hashes=_hashes(options, unused=review.unfitting),
        notes=[*terp_notes, *review.notes, *marks.notes, *(glossary.notes if glossary else ())],
    )


def _piece_tokenizer(options: Options) -> PieceTokenizer | None:
    name = SPM_SIGNATURES.get(options.bleu_tokenize)
    if name and not options.spm_model:
        raise InputError(
            f"--bleu-tokenize {options.bleu_tokenize} needs its SentencePiece model, which reportgen does not "
            "download. Name the file with --spm-model."
        )
    return load_piece_tokenizer(options.spm_model, name) if options.spm_model else None


def _hashes(options: Options, unused: list[Path]) -> list[tuple[str, str]]:
    """Each file's name and SHA-256, for the report's provenance. Leaves out pipes."""
    hashes = []
    for path in dict.fromkeys(options.files):
        if path.is_file() and path not in unused:
            with path.open("rb") as file:
                hashes.append((path.name, hashlib.file_digest(file, "sha256").hexdigest()))
    return hashes
