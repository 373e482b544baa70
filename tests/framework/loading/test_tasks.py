import pytest

import turnus
from turnus import InputError
from turnus.errors import PlacedError
from turnus.loading.instances import build_problem


class Refusing(turnus.Problem):
    space = decode = evaluate = None
    error = InputError("")

    def __init__(self, instance):
        raise self.error


@pytest.mark.parametrize(
    ("error", "message"),
    [
        (InputError("Smith, row 3 of the team, has no hours."), "^ward: Smith"),
        (PlacedError("staff.xlsx, cell B3: no hours."), "^staff.xlsx"),
    ],
)
def test_an_error_gets_the_instance_s_name_unless_it_has_a_place(
    error, message, monkeypatch, tmp_path
):
    monkeypatch.setattr(Refusing, "error", error)
    with pytest.raises(InputError, match=message):
        build_problem(Refusing, {}, tmp_path / "ward.toml")


def test_an_instance_with_a_rule_added_still_says_that_it_is_generated(write):
    text = 'problem = "roster"\ndescription = "Its staff are generated."\ndays = 7\nstaff = 2\n'
    write("ward.toml", text + '[[shifts]]\nname = "D"\nstart = "07:00"\nlength = "8:00"\n')
    write("more.toml", '[[rules]]\nkind = "total"\nmost = 1\n')
    instance = turnus.load("ward.toml", rules=["more.toml"]).instance
    assert instance.name == "ward with more.toml"
    assert instance.description.endswith("Its staff are generated.")
