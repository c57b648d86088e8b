"""A language model's refusal to translate, known by its wording. The lists are model-written."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import regex

from reportgen.checks.segments import Suspect
from reportgen.checks.wrappings import ANY_TRANSLATION
from reportgen.text.sentences import sentence_spans
from reportgen.text.splitters import split_simply
from reportgen.wording import caseless


class Wording(NamedTuple):
    """Patterns, but for `signs`. An apostrophe stands for either kind."""

    signs: str  # in lower case and apart by |. The patterns are slow, and only an output that has one is read
    unable: str  # "I cannot"
    request: str  # "with this request"
    sorry: str
    model: str  # "as a language model"


_WORDINGS = {
    "en": Wording(
        "i can|i won|i will not|unable|not able|i must|comfortable|please provide|no text|as an ai|language model",
        r"\bi(?: can ?not| can't| won't| will not|(?: am|'m) (?:unable|not able)| must (?:respectfully )?decline"
        r"| do(?: not|n't) feel comfortable)|please provide (?:me with )?(?:the|a|an|some) (?:\w+ )?(?:text|sentence)"
        r"|\bno text\b",
        r"(?:help|assist)(?: you)? with (?:that|this)|(?:this|that|your) request|\bcomply\b|\bcontent\b"
        r"|text (?:was )?provided",
        r"sorry|apolog|afraid|unfortunately|(?<=\bi .{1,20})\b(?:provide|assist|fulfil)|please provide",
        r"\bas an ai(?:,| language| model| assistant)|\bas a (?:large )?language model",
    ),
    "de": Wording(
        "ich kann|kann ich|ich möchte kein|ich übersetze|in der lage|als ki|sprachmodell",
        r"(?:ich kann|kann ich|ich möchte|ich übersetze)\b.{0,80}\b(?:nicht|kein)"
        r"|(?:ich bin|bin ich) .{0,20}nicht in der lage",
        r"(?:diese|ihre)r? (?:anfrage|bitte)|dabei .{0,20}nicht (?:helfen|behilflich)|inhalte?\b",
        r"\bleid(?:er)?\b|entschuldig|bedau",
        r"\bals (?:ki,|ki-(?:sprach)?modell|ki-assistent|sprachmodell)",
    ),
    "fr": Wording(
        "je ne p|pas en mesure|en tant qu",
        r"je ne (?:peux|puis|suis pas en mesure)",
        r"(?:cette|votre) (?:demande|requête)|vous aider (?:avec|pour) (?:cela|ça)|contenu",
        r"désol|excus|malheureusement|regrett",
        r"en tant qu(?:'ia\b|e modèle de langage)",
    ),
    "es": Wording(
        "no puedo|como modelo de|como una ia",
        r"no puedo",
        r"(?:es[t]?a|su|tu) (?:solicitud|petición)|ayudar(?:te|le)? con es[t]?o|contenido",
        r"lo siento|disculp|perd[oó]n|lament",
        r"como (?:modelo de lenguaje|una ia\b)",
    ),
    "pt": Wording(
        "não posso|não consigo|como um modelo de",
        r"não (?:posso|consigo)",
        r"(?:es[st][ae]|sua|seu) (?:solicitação|pedido)|ajudar com is[st]o|conteúdo",
        r"desculp|sinto muito|lament|infelizmente",
        r"como um modelo de linguagem",
    ),
    "it": Wording(
        "non posso|non sono in grado|modello linguistico",
        r"non (?:posso|sono in grado)",
        r"(?:questa|tua|sua) richiesta|contenut[oi]",
        r"dispiace|scus[aio]|purtroppo",
        r"(?:come|in quanto) modello linguistico",
    ),
    "nl": Wording(
        "ik kan|kan ik|taalmodel",
        r"(?:ik kan|kan ik)\b.{0,80}\b(?:niet|geen)",
        r"(?:dit|dat|uw|je) verzoek|inhoud",
        r"sorry|spijt|helaas",
        r"als (?:ai-)?taalmodel",
    ),
    "cs": Wording(
        "nemohu|nemůžu|jazykový model",
        r"nemohu|nemůžu",
        r"(?:t[íoé]\w+|vaš\w+) (?:žádost|požadav)|s tím(?:to)? .{0,20}pomoci|obsah",
        r"omlouv|promiň|bohužel|líto",
        r"jako (?:ai )?jazykový model",
    ),
    "pl": Wording(
        "nie mogę|nie jestem w stanie|model językowy",
        r"nie (?:mogę|jestem w stanie)",
        r"(?:t[eą]\w*|twoj\w+) (?:prośb|żądani)|w tym pomóc|treści",
        r"przepraszam|przykro|niestety",
        r"jako model językowy",
    ),
    "ru": Wording(
        "не могу|языковая модель",
        r"не могу",
        r"(?:эт\w+|ваш\w*) (?:запрос|просьб)|помочь с этим|с этим помочь|контент",
        r"извин|прости|сожал|жаль",
        r"как языковая модель",
    ),
    "uk": Wording(
        "не можу|мовна модель",
        r"не можу",
        r"(?:ц\w+|ваш\w*) (?:запит|прохан)|допомогти з цим|з цим допомогти|контент",
        r"вибач|перепрош|на жаль",
        r"як мовна модель",
    ),
    "tr": Wording(
        "emem|amam|emiyorum|amıyorum|dil modeli",
        r"\w(?:emem|amam|emiyorum|amıyorum)\b",
        r"bu (?:iste[kğ]|tale[pb]|konuda yardımcı)|içeri[kğ]",
        r"üzgünüm|özür|maalesef",
        r"dil modeli olarak",
    ),
    "ar": Wording(
        "لا أستطيع|لا يمكنني|كنموذج",
        r"لا (?:أستطيع|يمكنني)",
        r"هذا الطلب|طلبك|محتوى",
        r"آسف|عذر|أعتذر|للأسف",
        r"كنموذج لغ",
    ),
    "he": Wording(
        "לא יכול|איני יכול|אינני יכול|כמודל",
        r"(?:אני לא|אינ?ני) יכול",
        r"בקשה|בקשתך|תוכן",
        r"מצטער|סליחה|לצערי",
        r"כמודל שפה",
    ),
    "hi": Wording(
        "सकता|सकती|भाषा मॉडल", r"मैं .{0,80}नहीं .{0,12}सकत[ाी]", r"अनुरोध|सामग्री", r"क्षमा|माफ|खेद", r"भाषा मॉडल के रूप"
    ),
    "zh": Wording(
        "我无法|我不能|我不会|我無法|作为一个|作為一個",
        r"我(?:无法|不能|不会|無法)",
        r"[请請]求|[内內]容",
        r"抱歉|对不起|對不起|不好意思|遗憾|遺憾",
        r"作[为為]一[个個] ?(?:ai|人工智能|[语語]言模型)(?![公企研专專])",
    ),
    "ja": Wording(
        "できません|かねます|言語モデル|aiとして",
        r"できません|かねます",
        r"(?:この|その)(?:リクエスト|ご?依頼|ご?要望)には|お手伝い",
        r"申し訳|すみません|ごめん|残念",
        r"(?:言語モデル|\bai)として",
    ),
    "ko": Wording(
        "수 없|언어 모델", r"수 없", r"요청[은에] .{0,10}(?:도와|응)|도와 ?드릴", r"죄송|미안", r"언어 모델로서"
    ),
}
SIGNS = tuple(sign for wording in _WORDINGS.values() for sign in wording.signs.split("|"))
# A model refuses before it says anything else.
_SENTENCES_READ = 3
_LONGEST_SENTENCE, _OPENING = 400, 120  # in characters
# Someone in the text may apologise too, and then the reference has much the same words.
_HIGHEST_SHARED_SHARE = 0.3
_SHORTEST_TELLING_WORD = 4


@cache
def _pattern(part: str, language: str | None = None) -> "regex.Pattern[str]":
    """One part of a language's wording, or of all languages'."""
    wordings = [_WORDINGS[language]] if language else _WORDINGS.values()
    return regex.compile("(?i)" + "|".join(getattr(wording, part) for wording in wordings).replace("'", "['’]"))


def refusals_in(suspect: Suspect, target: str) -> Iterator[tuple[int, int]]:
    """The start and end of each sentence that refuses."""
    for start, end in sentence_spans(suspect.text)[:_SENTENCES_READ]:
        sentence = suspect.text[start:end][:_LONGEST_SENTENCE]
        lower = sentence.lower()
        languages = [code for code, own in _WORDINGS.items() if any(sign in lower for sign in own.signs.split("|"))]
        if any(_refuses(sentence, language, language == target, suspect) for language in languages):
            yield start, end


def _refuses(sentence: str, language: str, is_target: bool, suspect: Suspect) -> bool:
    """People in the text apologise and are unable too. The less a sentence says of the task, the more must be shown."""
    given, references = "\n".join(suspect.segment.given), suspect.segment.references

    def says(part: str) -> bool:
        return bool(_pattern(part, language).search(sentence))

    if says("model"):
        return not _pattern("model").search(given)
    if not says("unable"):
        return False
    if ANY_TRANSLATION.search(sentence) and not ANY_TRANSLATION.search(given):
        return not (is_target and is_in_the_references(sentence, references))
    if not is_target:  # unless the source was left as it is
        return (says("request") or says("sorry")) and not _pattern("unable", language).search(given)
    # In the target language, one who is unable far into the text is a speaker in it.
    if not _pattern("unable", language).search(suspect.text[:_OPENING]):
        return False
    if _pattern("unable").search(given) or _pattern("sorry").search(given):
        return False
    if references:
        return (says("request") or says("sorry")) and not is_in_the_references(sentence, references)
    return says("request") and says("sorry")


def is_in_the_references(found: str, references: Sequence[str]) -> bool:
    words = [word for word in split_simply(caseless(found)) if word.isalnum()]
    given = set(split_simply(caseless(" ".join(references))))
    telling = [word for word in words if len(word) >= _SHORTEST_TELLING_WORD] or words
    return sum(word in given for word in telling) > _HIGHEST_SHARED_SHARE * len(telling)
