"""An archive is a stranger's file, and holds nothing private of its author's."""

import io
import stat
import unicodedata
import zipfile
from pathlib import Path

import openpyxl
import pytest

from turnus import InputError
from turnus.artifacts.archive import files_in, respell, unpack
from turnus.artifacts.privacy import anonymous, anonymous_workbook, private_lines, without_paths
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


@pytest.mark.parametrize("form", ["NFC", "NFD"])
@pytest.mark.parametrize("is_flagged", [True, False])
def test_accents_survive_another_program_zipping_it_again(form, is_flagged):
    name = "instances/équipe a.csv"
    stored = unicodedata.normalize(form, name)
    stand_in = "x" * len(stored.encode())  # a name in ASCII gets no flag
    with zipfile.ZipFile("a.zip", "w") as zipped:
        zipped.writestr(stored if is_flagged else stand_in, "1")
        zipped.writestr("artifact.json", "{}")
        zipped.writestr("instances/._équipe a.csv", "attributes")
    content = Path("a.zip").read_bytes()
    Path("a.zip").write_bytes(content.replace(stand_in.encode(), stored.encode()))
    folder = unpack(Path("a.zip"), Path("inside"))
    respell(folder, [name, "../outside"])
    assert list(files_in(folder)) == ["artifact.json", name]


@pytest.mark.parametrize(
    ("line", "is_private"),
    [
        ('DB_PASSWORD = "madeup12345"', True),
        ("api_key: str = 'sk-madeup123'", True),
        ('{"token": "hf_madeup12345"}', True),
        ('token = os.environ["HF_TOKEN"]', False),
        ('tokens = "a b c d e f"', False),
    ],
)
def test_a_secret_that_a_plugin_states_is_found(line, is_private):
    assert private_lines(f"import os\n{line}\n".encode()) == ([2] if is_private else [])
