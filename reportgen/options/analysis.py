"""The options of an analysis. Each field is a keyword of `analyze`, a long option and a key of reportgen.toml."""

from dataclasses import dataclass
from pathlib import Path

from reportgen.options.declaration import Kind, OptionSet, option, switch

REPORT, TEXT, RANKING, ALIGNMENT, FINDINGS, WORK = "report", "text", "ranking", "word alignment", "findings", "work"
MARKS, SCORECARD = "marks", "scorecard"

# TerrorCat's sets of features: ours, then the paper's three.
FEATURE_SETS = ("extended", "unsplit", "coarse", "full")
# sacreBLEU's tokenisers that need a SentencePiece model, and what its signatures call them.
SPM_SIGNATURES = {"spm": "flores101", "flores101": "flores101", "flores200": "flores200", "spBLEU-1K": "spBLEU-1K"}
_BLEU_TOKENIZERS = ("auto", "13a", "intl", "char", "zh", "ja-mecab", "ko-mecab", "none", *SPM_SIGNATURES)


@dataclass(frozen=True, kw_only=True)
class Options(OptionSet):
    title: str | None = option(REPORT, Kind.TEXT, "TEXT", "the report's heading")
    anonymize: bool = switch(REPORT, "rename the systems, for blind review")
    no_text: bool = switch(REPORT, "leave out all sentences and n-grams, for confidential test sets")
    metric: tuple[str, ...] = option(
        REPORT,
        Kind.NAMES,
        "NAMES",
        "the columns of the ranking, as in bleu,chrf++; the first orders it",
        default=(),
        short_flag="-m",
        from_settings=False,
    )
    checkpoints: str = option(
        REPORT,
        Kind.TEXT,
        "HOW",
        "curves over the steps of a training: auto (default), for names that differ only in a number; on, for all "
        "systems; off",
        choices=("auto", "on", "off"),
    )

    lang: str | None = option(TEXT, Kind.TEXT, "CODE", "the target language (default: detected from the reference)")
    tokenize: str = option(
        TEXT,
        Kind.TEXT,
        "HOW",
        "auto; none: split at white space only; characters: do not segment Chinese, Japanese or Thai",
        choices=("auto", "none", "characters"),
    )
    spacy: str | None = option(
        TEXT, Kind.NAME_OR_PATH, "PIPELINE", "take lemmas and tags from this spaCy pipeline", announced=True
    )
    case_sensitive: bool = switch(TEXT, "make the word analyses tell 'The' from 'the'")
    no_normalize: bool = switch(TEXT, "do not normalise the text to Unicode NFC")
    undo_subwords: bool = switch(TEXT, "join subword pieces marked with @@ or U+2581")
    undo_escapes: bool = switch(TEXT, "turn Moses escapes such as &apos; back into characters")

    rank_by: str | None = option(
        RANKING, Kind.TEXT, "METRIC", "what orders the systems (default: human scores if given, else terrorcat)"
    )
    baseline: str | None = option(RANKING, Kind.TEXT, "NAME", "the system that the others are measured against")
    bleu_tokenize: str = option(
        RANKING,
        Kind.TEXT,
        "NAME",
        f"sacreBLEU's tokeniser for BLEU: {', '.join(_BLEU_TOKENIZERS[1:])} (default: by the language)",
        choices=_BLEU_TOKENIZERS,
    )
    spm_model: str | None = option(RANKING, Kind.INPUT_PATH, "FILE", "a SentencePiece model, for the metric spbleu")
    model: str | None = option(RANKING, Kind.INPUT_PATH, "FILE", "a TerrorCat model from 'reportgen train'")
    wins: str = option(
        RANKING,
        Kind.TEXT,
        "HOW",
        "count TerrorCat's wins weighted by confidence (default) or plain",
        choices=("weighted", "plain"),
    )
    test: str = option(
        RANKING, Kind.TEXT, "TEST", "bootstrap (default) or randomization", choices=("bootstrap", "randomization")
    )
    resample: str = option(RANKING, Kind.TEXT, "UNIT", "segment (default) or document", choices=("segment", "document"))
    samples: int = option(
        RANKING, Kind.WHOLE_NUMBER, "N", "how many resamples (default: 1000)", default=1000, lowest=100
    )
    holm: bool = switch(RANKING, "correct p-values for the number of pairs")

    terp_params: str | None = option(
        ALIGNMENT,
        Kind.INPUT_PATH,
        "FILE",
        "TERp's costs, from 'reportgen tune' or the original program (default: TERp-A)",
    )
    paraphrases: str | None = option(
        ALIGNMENT, Kind.INPUT_PATH, "FILE", "a paraphrase table in TERp's, Meteor's or PPDB's format"
    )
    synonyms: str | None = option(
        ALIGNMENT, Kind.INPUT_PATH, "PATH", "a WordNet folder or LibreOffice thesaurus (default: WordNet, for English)"
    )
    stop_words: str | None = option(
        ALIGNMENT, Kind.INPUT_PATH, "FILE", "words that TERp does not shift alone (default: spaCy's list)"
    )
    addicter: str = option(
        ALIGNMENT,
        Kind.TEXT,
        "MODE",
        "wide (default): also link wrong words to expected ones; strict: as the original",
        choices=("wide", "strict"),
    )

    oracle: str = option(
        FINDINGS,
        Kind.TEXT,
        "METRIC",
        "what picks the best of an n-best list: bleu (default), ribes, chrf or ter",
        choices=("bleu", "ribes", "chrf", "ter"),
    )
    glossary: str | None = option(FINDINGS, Kind.INPUT_PATH, "FILE", "source and target terms that outputs must use")
    review: tuple[str, ...] | None = option(
        FINDINGS, Kind.INPUT_PATHS, "FILE", "a review sheet exported from an earlier report; repeat for several"
    )
    frequencies: str | None = option(
        FINDINGS, Kind.INPUT_PATH, "FILE", "training-set word counts, for the breakdown by frequency"
    )

    marks: str | None = option(
        MARKS, Kind.INPUT_PATH, "FILE", "a reviewer's decisions, exported from an earlier report as marks.jsonl"
    )
    weights: str | None = option(
        SCORECARD, Kind.TEXT, "LIST", "the points for an error (default: minor=1,major=5,critical=25)"
    )
    pass_mark: float = option(
        SCORECARD, Kind.NUMBER, "N", "the most points per thousand words that pass (default: 10)", default=10.0
    )

    seed: int = option(WORK, Kind.WHOLE_NUMBER, "N", "for everything random (default: 12345)", default=12345)
    jobs: int | None = option(
        WORK, Kind.WHOLE_NUMBER, "N", "how many cores to use (default: all)", lowest=1, recorded=False
    )
    scheduler: str | None = option(
        WORK, Kind.TEXT, "ADDRESS", "share the work out on this Dask cluster", recorded=False, announced=True
    )

    @property
    def files(self) -> list[Path]:
        paths = [value for declared, value in self.changed() if declared.kind is Kind.INPUT_PATH]
        return [Path(path) for path in (*paths, *(self.review or ()))]
