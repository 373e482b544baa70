import pytest

import turnus
from turnus import InputError
from turnus.calls.reader import read_calls


def test_the_three_forms_of_calls_agree(write):
    table = write("a.csv", "time,2024-04-13,2024-04-14\n08:00,2,0\n08:30,1,1\n")
    rows = "Data;Hora;Chamadas\n13/04/2024;8h00;2\n13/04/2024;8h30;1\n14/04/2024;8h00;0\n14/04/2024;8h30;1"
    log = write(
        "c.csv",
        "timestamp,duration,outcome\n2024-04-13 08:01:10,60,AGENT\n2024-04-13 08:29:59,0:02:00,AGENT\n"
        "2024-04-13 08:30:00,0,HANG\n2024-04-13 08:31:00,5,PHANTOM\n2024-04-14T08:45:00,90,AGENT\n",
    )
    wanted, logged = read_calls(table), read_calls(log)
    assert read_calls(write("b.csv", rows)) == wanted
    assert {day: counts[16:18] for day, counts in logged.days.items()} == wanted.days
    assert turnus.staffing(log).handle_time == pytest.approx(90)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("03/04/2024,08:00,1\n03/04/2024,08:30,1", "row 2, column 1.*may be 3 April or 4 March"),
        ("mon,08:00,1\nmon,08:00,2", "row 3, column 2.*given twice"),
        ("mon,08:00,1\nmon,08:30,1\nmon,09:00,1\nmon,10:00,2", "row 5, column 2.*09:30 is missing"),
        ("mon,08:00,-1", "row 2, column 3.*negative"),
    ],
)
def test_ambiguous_calls_are_refused(write, rows, message):
    with pytest.raises(InputError, match=message):
        read_calls(write("calls.csv", f"date,time,calls\n{rows}\n"))
