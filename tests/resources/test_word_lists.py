import gzip

import pytest

from reportgen import InputError
from reportgen.resources.glossary import read_glossary
from reportgen.resources.word_lists import read_frequencies


@pytest.mark.parametrize(
    "content",
    [
        "the\t2\n7\t1\ncafé\t1\n",
        "word\tcount\nthe\t2\n7\t1\ncafe\u0301\t1\n",
        "      2 the\n      1 7\n      4 \n      1 café\n",
        "the 2\n7 1\ncafé 1\n",
        "the café\n\n7\tthe\n",
    ],
)
def test_frequencies(write, content):
    assert read_frequencies(write("counts.gz", gzip.compress(content.encode()))) == {"the": 2, "7": 1, "café": 1}


@pytest.mark.parametrize(
    ("read", "content", "message"),
    [
        (read_glossary, "a\tb\nc\td\nalone\n", "line 3: expected a source term"),
        (read_glossary, "source\ttarget\n", "no terms"),
        (read_glossary, b"caf\xe9\tb\n", r"Save the file as UTF-8\.$"),
        (read_frequencies, "a\t1\nb\t2\nc\tmany\n", "line 3: expected 'word<TAB>count'"),
        (read_frequencies, "\n", "empty"),
    ],
)
def test_faults(write, read, content, message):
    with pytest.raises(InputError, match=message):
        read(write("list.tsv", content))
