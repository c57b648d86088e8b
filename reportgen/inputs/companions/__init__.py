"""Files that come with a run's texts, such as post-edits and scores. Each listed module declares `COMPANIONS`."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from reportgen.inputs.bundle import Bundle
from reportgen.inputs.files import Named
from reportgen.inputs.opener import Opener
from reportgen.options.declaration import Kind, Option
from reportgen.registry import listed_declarations

# In the order in which they are added to a run: n-best lists first, since they may add systems, and people's scores
# before MQM's spans, whose own scores they replace.
MODULES = ("parallel_files", "scores", "documents", "rankings", "spans")

GROUP = "further input (a run folder holds the same)"


@dataclass(frozen=True)
class Companion:
    """A kind of companion file. Declaring one adds its option, its TOML key and its place in a run folder."""

    keyword: str
    placeholder: str
    help: str
    # Finds the files of this kind in a run folder.
    in_folder: Callable[[Path], list[Named]]
    # Reads all the files of this kind into the joined texts.
    add: Callable[[Bundle, Sequence[Named], Opener], None]
    repeatable: bool = True
    may_add_systems: bool = False

    @property
    def option(self) -> Option:
        kind = Kind.REPEATED if self.repeatable else Kind.INPUT_PATH
        return Option(self.keyword, kind, self.placeholder, self.help, GROUP)


def all_companions() -> list[Companion]:
    return listed_declarations(__name__, MODULES, "COMPANIONS")
