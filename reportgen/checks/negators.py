"""Words of negation by language. The lists are model-written."""

import re
from functools import cache, lru_cache

import regex

from reportgen.checks.contrasts import whole_words
from reportgen.text.lemmas import is_known

# Patterns for one token.
NEGATORS = {
    "ar": r"[وف]?(?:لا|لم|لن|ليس|ليست|دون|غير|عدم) بدون",
    "bg": r"не няма\w* никога нищо никой нито без",
    "cs": r"ne ni(?:c|kdo|kdy|kde|jak|koliv?) ani bez žádn\w+ není nelze",
    "da": r"ikke ingen intet aldrig uden hverken nej",
    "de": r"nicht nichts nie niemals niemand\w* nirgend\w+ kein\w* nein ohne weder",
    "el": r"δεν? μην? όχι ποτέ τίποτα χωρίς ούτε καν(?:είς|ένας|ένα) καμία",
    "en": r"no not \w*n['’]t cannot never none nothing nobody nowhere neither nor without",
    "es": r"no ni nunca jamás nada nadie ning[uú]n[oa]?s? sin tampoco",
    "fi": r"e(?:n|t|i|mme|tte|ivät)(?:k[äö])? älä älkää ilman ettei",
    "fr": r"ne n['’]\w* pas non jamais rien aucune? ni sans",
    "he": r"(?:ו|ש|וש|כש)?(?:לא|אין|אינ\w{1,2}|ללא|בלי|בלתי|מבלי)",
    "hi": r"नहीं न ना मत बिना",
    "hr": r"ne ni nije nisam nisi nismo niste nisu nema\w* neće\w* nikada? ništa nitko niko bez",
    "hu": r"nem ne nincs\w* sem soha semmi\w* senki\w* nélkül",
    "id": r"tidak tak bukan jangan belum tanpa",
    "is": r"ekki aldrei ekkert eng(?:inn?|an|ar|ir|um|u|a) án hvorki",
    "it": r"non no né mai niente nulla nessun[oa]? senza neanche nemmeno",
    "nl": r"niet niets nooit niemand nergens geen nee zonder noch",
    "no": r"ikke ingen ingenting aldri uten verken nei",
    "pl": r"nie nic nigdy nikt ani bez żad\w+",
    "pt": r"não nem nunca jamais nada ninguém nenhuma?s? sem",
    "ro": r"nu n-\w* nici\w* nimic nimeni fără",
    "ru": r"не нет ни нельзя ник(?:то|ого|ому|огда|ак\w*) нич(?:то|его) без",
    "sk": r"nie nič nik(?:to|dy|de) ani bez žiad\w+",
    "sv": r"inte ej ingen inget inga ingenting aldrig utan varken nej",
    "uk": r"не ні немає? ніхто нічого ніколи ніяк\w* жодн\w+ без",
    "vi": r"không chưa chẳng đừng",
    "zh": r"\w*[不没沒未无無勿]\w* 别 別",
}
NEGATORS["nb"] = NEGATORS["no"]
# These negate a verb by a prefix: nemám, from mám.
_WITH_PREFIX = ("cs", "sk")
# But not superlatives, and words that merely begin so.
_PREFIXED = re.compile(r"(?!nej(?!s|de)|nebo$|neboť|nech[aáť]|neděl[eiíy]|nebe$)ne(\w{2,})")
# Words that hold a negation without being one, and so may stand for it: unclear for not clear.
_NEGATIVE_WORDS = {
    "de": r"un(?!ter|d$|ser|s$|ten$|i)\w{4,} \w{3,}(?:los|frei)(?:e[mnrs]?)? fehl\w+ miss\w+ kaum deaktivier\w+ "
    r"ver(?:hinder|mei|bot)\w+",
    "en": r"un(?!der|i[tvoqf]|til)\w{3,} \w{3,}less non\w+ "
    r"i[nmrl](?:valid|correct|activ|suffic|complet|compat|possib|relev|legal|depend)\w* "
    r"dis(?:abl|agree|approv|lik|allow)\w* offline fail\w* lack\w* missing hardly rarely avoid\w* prevent\w* "
    r"refus\w+ den(?:y|ie[ds]) wrong empty free error",
    "es": r"i(?:mposible|ncapa|ncompat|nválid|ncorrect|nactiv|legal|nsuficien)\w* des(?:conoc|activ|habilit)\w+ "
    r"falt\w+ evit\w+ error",
    "fr": r"i(?:mpossib|ncapab|nvalid|ncorrect|nconnu|nactif|llégal|nutil|ntrouv|ndispon)\w* désactiv\w+ manqu\w+ "
    r"évit\w+ éch(?:ec|ou)\w*",
    "ru": r"не(?!ск|кот|дел|мец|го$|[её]$|[йм]$)\w{4,} бе[зс]\w{4,} отсутств\w+ запре[тщ]\w* ошибк\w+",
}
# With its apostrophe, as in don't and n'est. Chinese is read a character at a time.
_WORD = regex.compile(r"(?V1)\p{Han}|[\p{L}\p{M}--\p{Han}]+(?:['’]\p{L}+)?")
_REMEMBERED_WORDS = 50_000
_LONGEST_WORD = 40
_pattern = cache(whole_words)


@lru_cache(_REMEMBERED_WORDS)
def is_negator(form: str, language: str) -> bool:
    if len(form) > _LONGEST_WORD:
        return False
    prefixed = _PREFIXED.fullmatch(form.lower()) if language in _WITH_PREFIX else None
    return bool(_pattern(NEGATORS[language]).fullmatch(form) or (prefixed and is_known(prefixed[1], language)))


def first_negator(text: str, language: str) -> "regex.Match[str] | None":
    return next((word for word in _WORD.finditer(text) if is_negator(word[0], language)), None)


def count_negative_words(text: str, language: str) -> int:
    if language not in _NEGATIVE_WORDS:
        return 0
    pattern = _pattern(_NEGATIVE_WORDS[language])
    return sum(bool(pattern.fullmatch(word[:_LONGEST_WORD])) for word in _WORD.findall(text))
