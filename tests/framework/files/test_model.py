import pytest

import turnus
from turnus import InputError


def test_an_unknown_key_is_placed(write):
    path = turnus.new("instance", "desk")
    write(path.name, path.read_text().replace("cost = 5", "cots = 5"))
    with pytest.raises(
        InputError, match=r"desk.toml, line \d+, column 1: Unknown key 'cots'.*'cost'"
    ):
        turnus.load(path)
