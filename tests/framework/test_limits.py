import pytest

import turnus
from turnus import InputError


@pytest.mark.parametrize(
    ("like", "old", "new"),
    [
        ("santos-14", "staff = 14", "staff = 1_000_000_000"),
        ("rosario-tours", "weeks = 5\nsaturdays = 3", "weeks = 50\nsaturdays = 25"),
        ("small-ward", "days = 14", "days = 10_000_000"),
    ],
)
def test_limits_are_checked_before_memory_is_spent(write, like, old, new):
    path = turnus.new("instance", "big", like=like)
    with pytest.raises(InputError, match="too many|less than or equal"):
        turnus.load(write(path.name, path.read_text().replace(old, new)))
