import ast

from tests.helpers import ROOT

PACKAGE = ROOT / "reportgen"
# Each part may import only from parts before it.
LAYERS = [
    "version", "faults", "options", "compute", "data", "read", "text", "align", "errors", "rank", "ngrams",
    "anonymity", "results", "pipeline", "training", "export", "report", "outputs", "analysis", "cli", "__init__",
    "__main__",
]  # fmt: skip


def modules():
    for path in PACKAGE.rglob("*.py"):
        yield path, path.relative_to(PACKAGE).parts[0].removesuffix(".py"), ast.parse(path.read_text("utf-8"))


def test_imports_run_one_way():
    backward = [
        f"{path.name} imports {node.module}"
        for path, layer, tree in modules()
        for node in ast.walk(tree)
        if isinstance(node, ast.ImportFrom)
        and node.module.startswith("reportgen.")
        and LAYERS.index(node.module.split(".")[1]) > LAYERS.index(layer)
    ]
    assert backward == []


def test_only_the_command_line_prints_or_exits():
    calls = [
        f"{path.name}, line {node.lineno}"
        for path, layer, tree in modules()
        for node in ast.walk(tree)
        if layer not in ("cli", "__main__")
        and isinstance(node, ast.Call)
        and ast.unparse(node.func) in ("print", "exit", "sys.exit")
    ]
    assert calls == []
