import pytest

from helpers import solve
from turnus import PluginError


def test_an_edit_to_a_helper_takes_effect_at_the_next_run(write):
    write(
        "mine.py",
        "from beside import pick\ndef put(solution, move, rng):\n    move.set(0, 1, pick())\n",
    )
    write("beside.py", "def pick():\n    return 1\n")
    assert solve("barboza-shifts", "sa", operators=["mine.py:put"], evaluations=5).feasible
    write("beside.py", "def pick():\n    return 9999\n")
    with pytest.raises(PluginError, match="put wrote 9999 to row 0, column 1, whose bounds are"):
        solve("barboza-shifts", "sa", operators=["mine.py:put"], evaluations=5)
