"""The formats of texts. Each listed module declares `FORMATS`, whose readers turn a file into a `Bundle`."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from reportgen.exceptions import require_known
from reportgen.inputs.bundle import Bundle, Choices, Text
from reportgen.inputs.files import InputFile
from reportgen.registry import listed_declarations

# In the order in which --help lists their formats, and in which those are tried on a file of unknown type.
MODULES = (
    "tables",
    "wmt",
    "xliff",
    "tmx",
    "sgml",
    "gettext",
    "app_strings",
    "subtitles",
    "annotated",
    "decoders",
)

Reader = Callable[[InputFile, Choices], Bundle]


@dataclass(frozen=True)
class Format:
    """A format of texts. Declaring one adds it to --format, the help and detection."""

    name: str
    label: str
    suffixes: tuple[str, ...]
    read: Reader
    aliases: tuple[str, ...] = ()
    # Tells whether a file with an unknown extension is unmistakably in this format.
    recognises: Callable[[InputFile], bool] | None = None
    # Among the XML formats the root element decides, whatever the file is called.
    is_xml: bool = False
    roots: tuple[str, ...] = ()


@cache
def all_formats() -> list[Format]:
    # Plain text claims no extension: it is the fallback, and fairseq calls its log generate-test.txt.
    plain = Format("text", "a segment a line", (), lambda file, _: read_plain(file), aliases=("txt",))
    return [plain, *listed_declarations(__name__, MODULES, "FORMATS")]


def format_called(name: str) -> Format:
    by_name = {each: declared for declared in all_formats() for each in (declared.name, *declared.aliases)}
    require_known("--format", name, by_name)
    return by_name[name]


def read_plain(file: InputFile) -> Bundle:
    return Bundle(str(file), systems=[Text(file.lines)], by_line=True)
