import pytest

from helpers import textbook_erlang_c
from turnus.calls import erlang


@pytest.mark.parametrize(("agents", "load"), [(1, 0.5), (14, 10), (260, 250.5), (2020, 2000)])
def test_erlang_c_against_the_textbook(agents, load):
    assert erlang.service_level(agents, load, 1 / 9) == pytest.approx(
        textbook_erlang_c(agents, load, 1 / 9)
    )
