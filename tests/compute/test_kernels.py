"""A kernel is compiled once, and a cache that cannot be used costs only time."""

import os
import subprocess
import sys

import pytest

FULL_DISK = "import os\ndef refuse(*_): raise OSError(28, 'No space left on device')\nos.replace = refuse"


@pytest.fixture
def call_kernel(write, tmp_path):
    """Installs a kernel that adds `step` by a routine in another file. Returns its result, and whether it compiled."""

    def call(step=1, before=""):
        write("inner.py", f"from reportgen.compute.jit import routine\n@routine\ndef add(x):\n    return x + {step}\n")
        imports = "from inner import add\nfrom reportgen.compute.jit import kernel"
        write("outer.py", f"{imports}\n@kernel\ndef run(x):\n    return add(x)\n")
        code = (
            f"{before}\nimport outer\nfrom reportgen.compute.jit import on_compiling\nseen = []\n"
            "with on_compiling(lambda: seen.append(1)):\n    outer.run(5)\n    print(outer.run(0), bool(seen))"
        )
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        result, compiled = subprocess.check_output([sys.executable, "-B", "-c", code], env=environment).split()
        return int(result), compiled == b"True"

    return call


def test_a_changed_routine_is_compiled_again(call_kernel):
    first, changed = call_kernel(1), call_kernel(2)
    assert (first, changed) == ((1, True), (2, True))


def test_a_full_disk_leaves_the_kernel_uncached(call_kernel):
    assert [call_kernel(before=FULL_DISK), call_kernel(), call_kernel()] == [(1, True), (1, True), (1, False)]


@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"])
def test_a_damaged_cache_is_mended(call_kernel, tmp_path, pattern):
    call_kernel()
    (damaged,) = (tmp_path / "cache").rglob(f"outer{pattern}")
    damaged.write_bytes(b"")
    assert [call_kernel(before=FULL_DISK), call_kernel(), call_kernel()] == [(1, True), (1, True), (1, False)]
