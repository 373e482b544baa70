import os
from pathlib import Path

import pytest

from turnus.places import probe


def test_the_probe_leaves_nothing():
    probe(Path("not/yet/made"))
    assert os.listdir() == []


def test_the_probe_tries_once_in_a_folder_that_refuses(monkeypatch):
    tries = []

    def refuse(path, *_):
        tries.append(path)
        raise PermissionError(13, "Access is denied")

    with monkeypatch.context() as patch, pytest.raises(PermissionError):
        patch.setattr(os, "open", refuse)
        probe(Path("out"))
    assert len(tries) == 1
