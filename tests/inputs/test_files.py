import gzip

import pytest

from reportgen import InputError, limits
from reportgen.inputs import files
from reportgen.inputs.files import read_file, read_lines, stream_lines

LINES = ["Příliš žluťoučký kůň", "", "я 猫 🐈"]
TEXT = "".join(f"{line}\n" for line in LINES)

both_readers = pytest.mark.parametrize(
    "read", [read_lines, lambda *arguments: list(stream_lines(*arguments))], ids=["whole", "streamed"]
)


@both_readers
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_every_unicode_form_gives_the_same_lines(write, read, encoding, mark, line_end, pack):
    assert read(write("a.txt", pack((mark + TEXT.replace("\n", line_end)).encode(encoding)))) == LINES


@both_readers
@pytest.mark.parametrize("character", "\r\x0b\x0c\x1c\x85\u2028\u2029\0")
def test_nothing_else_ends_a_line(write, read, character):
    assert read(write("a.txt", f"a{character}b\nc")) == [f"a{character}b", "c"]


@both_readers
@pytest.mark.parametrize(
    ("content", "lines"),
    [("", []), ("\n", [""]), ("a\n\n", ["a", ""]), ("\ufeffa\n\ufeffb\n", ["a", "b"]), ("a\r\n\x1a", ["a"])],
)
def test_the_edges_of_a_file(write, read, content, lines):
    assert read(write("a.txt", content)) == lines


@both_readers
@pytest.mark.parametrize(("encoding", "text"), [("cp1250", "kůň"), ("shift_jis", "猫です"), ("iso2022_jp", "猫です")])
def test_a_named_code_page(write, read, encoding, text):
    assert read(write("a.txt", text.encode(encoding)), encoding) == [text]


@pytest.mark.parametrize("actual", ["utf-8", "utf-16"])
def test_unicode_is_recognised_despite_a_named_code_page(write, actual):
    assert read_lines(write("a.txt", "café\n".encode(actual)), "cp1252") == ["café"]


@pytest.mark.parametrize("lines", [["ab\0", "cd"], ["ab", "\0cd"], ["café one\0", "two\0"], ["abc", "\0d", "e"]])
def test_a_stray_nul_is_not_utf16(write, lines):
    assert read_lines(write("a.txt", "\n".join(lines))) == lines


@pytest.mark.parametrize("line", ["plain", "Съешь же ещё", "我喜欢猫。", "नमस्ते दुनिया"])
@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_utf16_without_a_mark_in_any_script(write, line, encoding):
    assert read_lines(write("a.txt", f"{line}\n".encode(encoding))) == [line]


def test_a_code_page_is_suggested_but_not_guessed(write):
    write("a.txt", "ok\nСъешь же ещё этих мягких французских булок, да выпей чаю.\n".encode("cp1251"))
    with pytest.raises(InputError, match=r"a\.txt, line 2: .*--encoding cp1251"):
        _ = read_file("a.txt").lines


@both_readers
def test_other_files_are_to_be_saved_as_utf8(write, read):
    with pytest.raises(InputError, match=r"line 3: .* Save the file as UTF-8\.$"):
        read(write("a.txt", b"a\nb\ncaf\xe9\n"))


@both_readers
@pytest.mark.parametrize(
    ("content", "message"),
    [
        (gzip.compress(b"text\n" * 99, mtime=0)[:-9], "damaged or incomplete gzip"),
        (b"PK\x03\x04abc", "zip archive"),
        ("é\n".encode() + b"\xe9\n", "line 2: .*mixes encodings"),
        ("abc".encode("utf-16")[:-1], "damaged"),
    ],
)
def test_damage_is_named(write, read, content, message):
    with pytest.raises(InputError, match=message):
        read(write("a.txt", content))


@pytest.mark.parametrize("name", ["klingon", "base64"])
def test_an_unknown_encoding(write, name):
    with pytest.raises(InputError, match="Unknown encoding"):
        read_lines(write("a.txt", "a"), name)


def test_streaming_does_not_depend_on_where_blocks_end(write, monkeypatch):
    write("a.txt", "\ufeff" + TEXT.replace("\n", "\r\n") * 3)
    for size in range(4, 40):
        monkeypatch.setattr(files, "_BLOCK_BYTES", size)
        assert list(stream_lines("a.txt")) == LINES * 3


def test_streaming_limits_a_line_and_not_the_file(write, monkeypatch):
    monkeypatch.setattr(files, "_BLOCK_BYTES", 8)
    monkeypatch.setattr(limits, "MAX_LINE_CHARACTERS", 20)
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 20)
    assert len(list(stream_lines(write("a.txt", "word\r" * 50)))) == 50
    with pytest.raises(InputError, match="line 2: more than 20 characters"):
        list(stream_lines(write("a.txt", "a\n" + "b" * 50 + "\n")))


def test_a_large_gzip_file_is_unpacked_whole(write, monkeypatch):
    monkeypatch.setattr(files, "_SMALL_FILE_BYTES", 5)
    assert read_lines(write("a.gz", gzip.compress(TEXT.encode()))) == LINES
