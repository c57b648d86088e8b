import re

import pytest

from reportgen.report.linker import LinkError, link_scripts


def test_each_module_comes_once_and_after_what_it_imports():
    modules = {
        "main": 'import { b } from "./second.js";\nimport {\n  a,\n} from "./first.js";\nuse(a, b);\n',
        "second": 'import { a } from "./first.js";\nexport async function b() {}\n',
        "first": "export const a = 1;\nconst hidden = 2;\n",
    }
    script = link_scripts(["main", "first"], modules.__getitem__)
    assert re.findall(r'^modules\["(\w+)"\] =', script, re.MULTILINE) == ["first", "second", "main"]
    assert "return { a };" in script and not re.search("^(import|export)", script, re.MULTILINE)


def test_comment_lines_go_and_what_only_looks_like_one_stays():
    code = ['const a = "https://b/*c*/";', "(a).b(); /* d */", "e(); // f"]
    source = "// g\n/**\n * h\n */\n" + "".join(f"  {line}\n\n" for line in code).replace("(a)", "/** @type {X} */ (a)")
    assert link_scripts(["main"], lambda _: source).splitlines()[4:-3] == code


def test_a_path_is_relative_to_the_module_that_imports_it():
    modules = {
        "main": 'import { b } from "./judge/card.js";\nimport { a } from "./shared/card.js";\n',
        "judge/card": 'import { a } from "../shared/card.js";\nimport { c } from "./c.js";\nexport const b = a;\n',
        "judge/c": "export const c = 3;\n",
        "shared/card": "export const a = 1;\n",
    }
    script = link_scripts(["main"], modules.__getitem__)
    assert re.findall(r'^modules\["(.+)"\] =', script, re.MULTILINE) == ["shared/card", "judge/c", "judge/card", "main"]
    assert script.count('const { a } = modules["shared/card"];') == 2


@pytest.mark.parametrize(
    ("other", "message"),
    [
        ("const a = 1;\n", "does not export"),
        ("export let a = 1;\n", "not understood"),
        ('import { b } from "main.js";\n', "not understood"),
        ('import * as all from "./main.js";\n', "not understood"),
        ('import { b } from "./main.js";\nexport const a = 1;\n', "circle"),
    ],
)
def test_what_a_browser_would_run_differently_is_refused(other, message):
    modules = {"main": 'import { a } from "./other.js";\nexport const b = 2;\n', "other": other}
    with pytest.raises(LinkError, match=message):
        link_scripts(["main"], modules.__getitem__)
