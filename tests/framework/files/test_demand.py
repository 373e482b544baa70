import pytest

from samples import CLEAN, FORMS, WANTED
from turnus import Demand, InputError


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_clean_result(write, form):
    assert Demand.read(write("demand.csv", FORMS[form])) == WANTED


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (",2,", ",,", "row 3, column 2: the cell is empty"),
        (",2,", ",-2,", "row 3, column 2: '-2' is negative"),
        (",2,", ",1.234,", "row 3, column 2: '1.234' may mean"),
        ("09:00", "08:00", "row 3, column 1: 08:00 is given twice"),
        ("10:00,3,6", "10:00,3,6\n12:00,1,1", "row 5, column 1: 11:00 is missing"),
        (",2,", ",200000,", "too many staff needed in one slot"),
    ],
)
def test_what_is_ambiguous_is_placed(write, old, new, message):
    with pytest.raises(InputError, match=f"demand.csv.*{message}"):
        Demand.read(write("demand.csv", CLEAN.replace(old, new)))


def test_another_code_page_is_not_guessed(write):
    with pytest.raises(InputError, match="line 1: this is neither UTF-8 nor Windows-1252"):
        Demand.read(write("demand.csv", CLEAN.replace("sábado", "суббота").encode("cp1251")))
