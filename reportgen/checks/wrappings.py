"""The wordings and syntaxes by which a language model's commentary is known."""

from collections.abc import Iterable
from typing import NamedTuple

import regex

# Stems of "translation", in the languages that models answer in. Left out are those that also mean to turn or to
# serve: the Finnish käännä, the Turkish çevir and the Vietnamese dịch.
_TRANSLATION = (
    "translat übersetz traduc traduç traduz tradui tradot vertal översätt oversæt oversett käännös käännöks překlad "
    "překlád přelož preklad tłumacz fordítás çeviri перевод перевед перевёл перевес переклад переклас μετάφρασ תרגום "
    "ترجم अनुवाद 翻译 翻譯 译文 譯文 翻訳 訳文 번역 terjemah แปล"
).split()
_TRANSLATION.append("bản dịch")
ANY_TRANSLATION = regex.compile(f"(?i){'|'.join(_TRANSLATION)}")
_NOTES = (
    "note notes explanation alternatively anmerkung hinweis erklärung erläuterung remarque nota poznámka vysvětlení "
    "uwaga примечание примітка 注 注意 注释 备注 说明 解释 참고"
).split()
# How a model begins a sentence about its task, with ' for any apostrophe.
_ASIDES = (
    "let me know if", "i hope this help", "i hope that help", "hope this help", "feel free to ask", "the user wants",
    "the user is asking", "the user asked", "the user has provided", "the user provided", "both options are",
)  # fmt: skip
# These begin ordinary English sentences too, so they count only in another language.
_PLANS = (
    "i will", "i'll", "i need to", "i should", "i must", "i have kept", "i kept", "let me", "we need to", "first, i",
    "okay, let's", "wait, the",
)  # fmt: skip
_LABELS = (
    "arabic chinese czech dutch english french german hebrew hindi icelandic italian japanese korean polish portuguese "
    "russian spanish turkish ukrainian assistant output answer target"
).split()


class Wrapping(NamedTuple):
    what: str
    # The pattern is slow, and is tried only on outputs that have one of these, in lower case.
    signs: tuple[str, ...]
    pattern: "regex.Pattern[str]"
    # Prose may translate something that the source says, so it counts only if the source and references lack this.
    excused_by: "regex.Pattern[str] | None" = None
    is_a_label: bool = False  # it is set off by a colon or a line break
    is_plain_english: bool = False


def _syntax(what: str, signs: str, pattern: str) -> Wrapping:
    return Wrapping(what, tuple(signs.split()), regex.compile(pattern))


def _prose(what: str, signs: Iterable[str], pattern: str, excused_by: str, is_a_label: bool = False) -> Wrapping:
    return Wrapping(what, tuple(signs), regex.compile(f"(?i){pattern}"), regex.compile(f"(?i){excused_by}"), is_a_label)


def _sentence_beginning(beginnings: Iterable[str]) -> str:
    any_of_them = "|".join(beginnings).replace("'", "['’]")
    return rf"(?<!{_SENTENCE})\W{{0,3}}(?:(?:okay|ok|so|please),? )?(?:{any_of_them})s?\b{_SENTENCE}{{8,200}}[.!?]?"


_ANY_TRANSLATION, _ANY_NOTE = "|".join(_TRANSLATION), "|".join(_NOTES)
_SENTENCE = r"[^.!?。\n]"

WRAPPINGS = (
    _syntax(
        "the model's reasoning",
        "<think </think <reasoning think]",
        r"(?s)<(think|thinking|reasoning)>.*?(?:</\1>|$)|^.*?(?:</think>|\[/THINK\])",
    ),
    _syntax("a switch of the prompt", "/think /no_think /nothink", r"(?<![\w/<\[.:])/(?:no_?)?think\b(?![/-])"),
    _syntax(
        "a control token",
        "< inst] [eos [pad [unk [sep [cls ###",
        r"<[|｜][\w▁]{1,30}[|｜]>|</?(?:s|unk|pad|eos|bos)>|<(?:start|end)_of_turn>|<extra_id_\d+>|\[/?INST\]|<</?SYS>>|"
        r"\[(?:EOS|PAD|UNK|SEP|CLS)\]|(?:^|\s)###\s?(?:Instruction|Response|Input|Human|Assistant)\b:?",
    ),
    _syntax(
        "a language tag",
        "_ >> <2",
        r"\b[a-z]{3}_(?:Latn|Cyrl|Arab|Han[st]|Deva|Jpan|Hang|Hebr|Grek|Thai|Beng)\b|>>[a-z]{2,3}(?:_\w+)?<<|"
        r"__[a-z]{2,3}__|<2[a-z]{2,3}>|^\[?[a-z]{2}_[A-Z]{2}\]?(?=\s)",
    ),
    _syntax("a code fence", "```", r"```[a-z]{0,12}"),
    _syntax("a JSON wrapper", "{", r"""^\s*\[?\s*\{\s*["'][\w -]{1,40}["']\s*:\s*["'\[{]"""),
    _prose(
        "a preamble",
        _TRANSLATION,
        rf"^[^:：\n]{{0,100}}?(?:{_ANY_TRANSLATION})[^:：\n]{{0,80}}[:：\n]",
        excused_by=_ANY_TRANSLATION,
        is_a_label=True,
    ),
    _prose(
        "a preamble",
        ["here is", "here's", "here’s", "here are", "here you go"],
        r"^(?:sure|certainly|of course|okay)[,!.] here(?: is|[’']s| are| you go)[^:\n]{0,80}[:\n]",
        excused_by="[:：]",
        is_a_label=True,
    ),
    _prose(
        "a language label",
        _LABELS,
        rf"^\W{{0,2}}(?:{'|'.join(_LABELS)})\W{{0,2}}[:：]",
        excused_by="^[^:：]{0,25}[:：]",
        is_a_label=True,
    ),
    _prose(
        "a note",
        _NOTES,
        rf"(?s)(?<=[.!?。！？\n\"“”»)]\s{{0,4}}|\s(?=[(\[（]))[(\[（*]{{0,2}}(?:please )?(?:{_ANY_NOTE})\**\s?[:：].*",
        excused_by=rf"\b(?:{_ANY_NOTE}|n\.?b)\b|[注註]",
    ),
    _prose("a remark to the user", _ASIDES, _sentence_beginning(_ASIDES), excused_by="|".join(_ASIDES)),
    Wrapping(
        "the model's reasoning",
        tuple({plan.replace("'", apostrophe): None for plan in _PLANS for apostrophe in "'’"}),
        regex.compile(f"(?i){_sentence_beginning(_PLANS)}(?<= (?:the|to|this|that|it|of|with) {_SENTENCE}{{1,200}}.?)"),
        is_plain_english=True,
    ),
    _prose(
        "a remark on the translation",
        _TRANSLATION,
        rf"(?<!{_SENTENCE}){_SENTENCE}{{0,200}}?(?:{_ANY_TRANSLATION}){_SENTENCE}{{0,200}}[.!?。]?",
        excused_by=_ANY_TRANSLATION,
    ),
)
