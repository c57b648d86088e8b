import errno
import os
import stat
import subprocess
import sys
from pathlib import Path

import pytest

from reportgen import InputError
from reportgen.export.writing import write_files

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs links, modes and devices")


@pytest.fixture
def report(tmp_path):
    path = tmp_path / "report.html"
    path.write_text("earlier")
    return path


def assert_untouched(report):
    assert list(report.parent.iterdir()) == [report]
    assert report.read_text() == "earlier"


def failing(error):
    yield "half"
    raise error


def test_files_and_their_folders_are_written(report, tmp_path):
    deep = tmp_path / "a" / "b" / ("x" * 250)
    write_files({report: "é\r\n", deep: iter(["one", "two"])})
    assert (report.read_bytes(), deep.read_text()) == ("é\r\n".encode(), "onetwo")
    assert {path for path in tmp_path.rglob("*") if path.is_file()} == {report, deep}


@pytest.mark.parametrize(
    ("error", "raised"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), InputError),
        (KeyboardInterrupt(), KeyboardInterrupt),
        (ZeroDivisionError(), ZeroDivisionError),
    ],
)
def test_a_failure_while_writing_changes_nothing(report, tmp_path, error, raised):
    with pytest.raises(raised):
        write_files({report: "new", tmp_path / "site" / "data" / "a.js": failing(error)})
    assert_untouched(report)


@pytest.mark.parametrize("has_hard_links", [True, False])
def test_an_interruption_between_renames_is_undone(report, tmp_path, monkeypatch, has_hard_links):
    replace = Path.replace

    def interrupted(self, target):
        if target.name == "last":
            raise KeyboardInterrupt
        return replace(self, target)

    def unsupported(self, target):
        raise OSError(errno.EPERM, "Operation not permitted")

    monkeypatch.setattr(Path, "replace", interrupted)
    if not has_hard_links:
        monkeypatch.setattr(Path, "hardlink_to", unsupported)
    with pytest.raises(KeyboardInterrupt):
        write_files({report: "new", tmp_path / "site" / "first": "new", tmp_path / "last": "new"})
    assert_untouched(report)


@posix_only
def test_a_write_that_the_system_cuts_short(report):
    code = (
        "import resource, pathlib, sys; from reportgen.export.writing import write_files;"
        "resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)); write_files({pathlib.Path(sys.argv[1]): 'x' * 5000})"
    )
    result = subprocess.run([sys.executable, "-B", "-c", code, report], capture_output=True, text=True)
    assert f"InputError: Cannot write {report}: File too large" in result.stderr
    assert_untouched(report)


def test_an_unwritable_folder(report, monkeypatch):
    def refused(*_, **__):
        raise PermissionError(errno.EACCES, "Permission denied")

    # Modes would not stop the superuser.
    monkeypatch.setattr(Path, "touch", refused)
    with pytest.raises(InputError, match=r"report\.html: Permission denied"):
        write_files({report: "new"})
    assert_untouched(report)


@pytest.mark.parametrize(("name", "message"), [(".", "it is a folder"), ("report.html/a", "Cannot write")])
def test_a_target_that_cannot_be_a_file(report, tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        write_files({tmp_path / "first": "new", tmp_path / name: "new"})
    assert_untouched(report)


@posix_only
@pytest.mark.parametrize("link", [Path.symlink_to, Path.hardlink_to])
def test_an_input_is_never_overwritten(report, tmp_path, link):
    link(tmp_path / "alias", report)
    for target, given in ((report, report), (report, tmp_path / "alias"), (tmp_path / "alias", report)):
        with pytest.raises(InputError, match="it is the input"):
            write_files({target: "new"}, [tmp_path / "gone", given])
    assert report.read_text() == "earlier"


def test_an_input_reached_through_a_folder_that_does_not_exist(report, tmp_path):
    with pytest.raises(InputError, match="it is the input"):
        write_files({tmp_path / "new" / ".." / report.name: "new"}, [report])
    assert_untouched(report)


def test_two_names_for_one_target(report, tmp_path):
    with pytest.raises(InputError, match="same file"):
        write_files({report: "a", tmp_path / ".." / tmp_path.name / report.name: "b"})


@posix_only
def test_links_and_permissions_stay(report, tmp_path):
    report.chmod(0o640)
    (tmp_path / "latest").symlink_to(report)
    write_files({tmp_path / "latest": "new"})
    assert (tmp_path / "latest").is_symlink()
    assert (report.read_text(), stat.S_IMODE(report.stat().st_mode)) == ("new", 0o640)


@posix_only
def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    reader = os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)
    write_files({tmp_path / "pipe": "new"})
    assert os.read(reader, 10) == b"new"
    os.close(reader)


@posix_only
def test_standard_output_that_is_a_file_is_not_replaced(report):
    code = "import pathlib, reportgen.export.writing as w; w.write_files({pathlib.Path('/dev/stdout'): ' more'})"
    with report.open("a") as output:
        subprocess.run([sys.executable, "-c", code], stdout=output, check=True)
    assert report.read_text() == "earlier more"
