"""An archive is a stranger's file, and holds nothing private of its author's."""

import io
import stat
import zipfile
from pathlib import Path

import openpyxl
import pytest

from turnus import InputError
from turnus.artifacts.archive import unpack
from turnus.artifacts.privacy import anonymous, anonymous_workbook, without_paths
from turnus.limits import LIMITS


def refusal(*members):
    with zipfile.ZipFile("a.zip", "w") as zipped:
        for member in members:
            zipped.writestr(member, "0" * 100)
    with pytest.raises(InputError) as caught:
        unpack(Path("a.zip"), Path("deep/inside"))
    assert list(Path().iterdir()) == [Path("a.zip")]
    return str(caught.value)


@pytest.mark.parametrize(
    "name", ["../x", "a/../../x", "{}/x", "C:x", "C:/x", "..\\x", "a/NUL.txt", "a."]
)
def test_a_name_that_leaves_the_folder_is_refused(name, tmp_path):
    assert "not a plain path" in refusal("fine", name.format(tmp_path))


def test_a_link_in_an_unpacked_archive_is_refused(write, link):
    write("unpacked/artifact.json", "{}")
    link("unpacked/link", write("private.txt", ""))
    with pytest.raises(InputError, match="is a link"):
        unpack(Path("unpacked"), Path("copy"))
    assert not Path("copy").exists()


def test_links_duplicates_and_excess_are_refused(monkeypatch):
    link = zipfile.ZipInfo("link")
    link.external_attr = stat.S_IFLNK << 16
    assert "is a link" in refusal(link)
    assert "is there twice" in refusal("a.csv", "A.csv")
    monkeypatch.setitem(LIMITS, "bytes in an archive", 150)
    assert "too many bytes" in refusal("a", "b")
    monkeypatch.setitem(LIMITS, "files in an archive", 1)
    assert "too many files" in refusal("a", "b")


@pytest.mark.parametrize(
    ("text", "clean"),
    [
        ('File "/home/a b/x.py", line 1', 'File "x.py", line 1'),
        (r"No C:\Users\A B\data\x.csv here", "No x.csv here"),
        ("OSError('/srv/lab/x.csv')", "OSError('x.csv')"),
        ("https://me:word@example.org/a/b", "https://example.org/a/b"),
        ("early/late/night, 1/2, ../a/b.csv", "early/late/night, 1/2, ../a/b.csv"),
    ],
)
def test_paths_and_passwords_are_cut(text, clean):
    assert without_paths(text) == clean


def test_an_error_and_a_workbook_lose_their_names(monkeypatch):
    monkeypatch.setenv("LOGNAME", "someone")
    monkeypatch.setenv("A_TOKEN", "made-up-token")
    assert anonymous("someone, made-up-token, tcp://box:1") == "[name], [secret], [address]"
    book = openpyxl.Workbook()
    book.properties.creator = "someone"
    book.active["A1"] = 7
    book.save(stream := io.BytesIO())
    clean = openpyxl.load_workbook(io.BytesIO(anonymous_workbook(stream.getvalue())))
    assert clean.properties.creator != "someone" and clean.active["A1"].value == 7
