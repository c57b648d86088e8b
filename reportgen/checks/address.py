"""Sie for du, or tu for vous. Which is right depends on the reader, so neither is a failure."""

from collections.abc import Iterator
from typing import NamedTuple

from reportgen.checks.block import Block
from reportgen.checks.check import NO_TRANSLATION, Check, RiskGroup
from reportgen.checks.contrasts import swaps
from reportgen.checks.findings import Gravity, Problem
from reportgen.needs import REFERENCE


class Address(NamedTuple):
    formal: str  # many are also a plural or a third person, and tell only against the informal ones
    informal: str


# As patterns for `whole_words`.
ADDRESS = {
    "bg": Address(r"вие вас ви ваш(?:ия|ият|ата|ето|ите|а|е|и)?", r"ти тебе? тво(?:й|я|ят|ята|е|ето|и|ите)"),
    "cs": Address(
        r"vy vás vám vámi váš vaš(?:e|i|í|eho|emu|em|ím|ich|im|imi) jste a?byste \w+[áí]te \w+[už]j?ete",
        r"tě tebe tobě tebou tvůj tv(?:á|é|í|ou|ého|ému|ém|ým|ých|ými|oj[eií]) jsi a?bys "
        r"\w+[áíe]š(?<!\b[nv]áš|spíš|Tomáš|Lukáš)",
    ),
    "de": Address(
        r"(?-i:Sie|Ihnen|Ihre[mnrs]?|(?<=\w,?\s)Ihr)", r"du dich dir dein(?:e[mnrs]?)? euch euer eure[mnrs]?"
    ),
    "el": Address(r"εσείς εσάς σας", r"εσύ εσένα σου"),
    "es": Address(r"usted(?:es)? uds?\. sus?", r"tú tus? te ti contigo tuy[oa]s? eres estás tienes puedes quieres"),
    "fr": Address(
        r"vous votre vos vôtres? \w{2,}ez(?<!chez|assez)",
        r"tu te toi ta tes (?<!\b(?:le|un|du|ce)\s)ton (?<!-)t(?=['’])",
    ),
    "hi": Address(r"आप आपक[ाीेो] आपने आपसे", r"तुम तुम्हार[ाीे] तुम्हें तुमने तुमसे तू तेर[ाीे] तुझे"),
    "hr": Address(
        r"vi vas vam vama vaš(?:a|e|i|u|eg|em|ih|im|oj|om)? ste",
        r"tebe tebi tobom tvoj\w{0,3} \w{2,}[ae]š(?<!\b[nv]aš|baš)",
    ),
    "it": Address(r"lei su[oae] suoi voi vostr[oaie]", r"tu ti te tu[oae] tuoi puoi vuoi hai devi"),
    "nl": Address(r"u uw uzelf", r"jij je jou jouw jezelf jullie"),
    "pl": Address(
        r"pan(?:a|u|em|i|ią)? państw[oau] pańsk\w+",
        r"ty ciebie cię tobie tobą tw(?:ój|oj\w+|oi\w*) jesteś \w{2,}[aeiy]sz(?<!\b[nw]asz)",
    ),
    "pt": Address(r"senhora? vocês? seus? suas?", r"tu te ti contigo teus? tuas? podes queres tens"),
    "ro": Address(r"dumneavoastră dvs\. vă \w{2,}[aei]ți", r"tu te tine tău ta tăi tale îți"),
    "ru": Address(
        r"вы вас вам вами ваш(?:а|е|и|у|его|ей|ем|ему|им|ими|их)? \w{2,}[ийь]те(?:сь)?",
        r"ты теб[яе] тобой тво(?:й|я|[её]м?|и[мх]?|ю|его|ей|ему|ими) \w{2,}[еёи]шь(?:ся)?",
    ),
    "sk": Address(
        r"vy vás vám vami váš(?:ho|mu)? vaš(?:a|e|i|u|ej|om|ím|ou|ich|im|imi) ste \w+[áí]te",
        r"ty ťa teba tebe tebou tvoj\w{0,3} \w+[áíe]š(?<!\b[nv]áš|Tomáš|Lukáš)",
    ),
    "tr": Address(r"siz(?:i|e|in|de|den|inle)? \w{2,}[ıiuü]n[ıiuü]z\w{0,3}", r"sen(?:i|in|de|den|inle)? sana"),
    "uk": Address(
        r"ви вас вам вами ваш(?:а|е|і|у|ого|ої|ому|ій|им|ими|их|ою)? \w{2,}[ийьеє]те(?:ся)?",
        r"ти тебе тобі тобою твій тво(?:я|є|ї|ю|го|єї|єму|їй|їм|їми|їх|єю) \w{2,}[еєи]ш(?:ся)?",
    ),
    "zh": Address("您", "你(?!们|們)"),
}


def _formal(block: Block) -> Iterator[Problem]:
    address = ADDRESS[block.language.code]
    return swaps(block, written=address.formal, expected=address.informal)


def _informal(block: Block) -> Iterator[Problem]:
    address = ADDRESS[block.language.code]
    return swaps(block, written=address.informal, expected=address.formal)


CHECKS = [
    Check(
        name="formal",
        label="Formal for informal",
        explanation="it addresses someone formally, and the references informally",
        rule=_formal,
        risk_group=RiskGroup.NONE,
        needs=(REFERENCE,),
        gravity=Gravity.MINOR,
        languages=ADDRESS,
        yields_to=NO_TRANSLATION,
        is_failure=False,
    ),
    Check(
        name="informal",
        label="Informal for formal",
        explanation="it addresses someone informally, and the references formally",
        rule=_informal,
        risk_group=RiskGroup.NONE,
        needs=(REFERENCE,),
        gravity=Gravity.MINOR,
        languages=ADDRESS,
        yields_to=NO_TRANSLATION,
        is_failure=False,
    ),
]
