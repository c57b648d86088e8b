import pytest


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Writes text or bytes under the test's own folder, which is the current one, and returns the name."""
    monkeypatch.chdir(tmp_path)

    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    return write


@pytest.fixture
def folder(write):
    """A run folder called 'run', with two segments and the systems 'a' and 'b'."""
    write("run/source.txt", "eins zwei\ndrei\n")
    write("run/reference.txt", "one two\nthree\n")
    write("run/systems/a.txt", "one too\nthree\n")
    write("run/systems/b.txt", "won two\nfree\n")
    return "run"


@pytest.fixture
def workbook(write):
    """Writes an xlsx file with a sheet of rows for each keyword."""
    from openpyxl import Workbook

    def workbook(name, **sheets):
        book = Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(name)
        return name

    return workbook
