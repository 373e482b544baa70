"""Each column and row is used, or named."""

import io
import logging
import zipfile

import openpyxl
import pytest

import turnus
from turnus import Demand, InputError, TurnusWarning
from turnus.files.model import read_toml
from turnus.files.reading import reading
from turnus_problems.preference_matching.staff import Attendants
from turnus_problems.roster.staff import Staff

WARD = 'problem = "roster"\ndays = 2\nshifts = ["E"]\nstaff = "staff.csv"\n'
WORKED = [turnus.Shift(employee="Ana", day="1", shift="E")]


def names(path):
    return [person.employee for person in Staff.read(path).people]


def test_an_unknown_column_is_named_and_can_be_mapped(write, caplog):
    write("staff.csv", "name,Urlaub\nAna,1\n")
    with pytest.warns(TurnusWarning, match="ignored the column 'Urlaub'.*--column"):
        assert turnus.evaluate(write("ward.toml", WARD), WORKED).feasible
    with caplog.at_level(logging.INFO, "turnus.tables"):
        assert not turnus.evaluate("ward.toml", WORKED, columns={"urlaub": "days off"}).feasible
    assert "1 row; columns 'name' as employee, 'Urlaub' as days_off" in caplog.text
    write("ward.toml", WARD + 'columns = { Urlaub = "days_off" }')
    assert not turnus.evaluate("ward.toml", WORKED).feasible


def test_a_mapping_that_fits_nothing_is_named(write):
    write("staff.csv", "name\nAna\n")
    with pytest.warns(TurnusWarning, match="'Leave=days off' is ignored"):
        turnus.load(write("ward.toml", WARD), columns={"Leave": "days off"})


@pytest.mark.parametrize(
    "rows",
    [
        "Total,9\n\nUpdated on 3 March",
        "Average,4\nTotal staff,9",
        "\nAll figures are provisional",
        "* on leave in May",
        "Source: payroll",
        "2 employees",
        "```",
    ],
)
def test_totals_and_footnotes_are_no_people(write, rows):
    with pytest.warns(TurnusWarning, match="a total or a note"):
        assert names(write("s.csv", f"name,days worked\nAna,4\nBento,5\n{rows}\n")) == [
            "Ana",
            "Bento",
        ]


def test_names_are_not_taken_for_notes(write):
    people = ["Soma", "Page Turner", "Maria da Silva Santos"]
    assert (
        names(write("s.csv", "name,team\nSoma,\nPage Turner,\n\nMaria da Silva Santos\n")) == people
    )
    with reading({"Total": "row"}):
        assert names(write("s.csv", "name\nAna\nTotal\n")) == ["Ana", "Total"]


@pytest.mark.parametrize(
    "text", ['name,id\n"Ana,4\nBento,5\n', 'name,id\n"Ana,4\nBento,5\n"Eva",6\n']
)
def test_a_quote_that_never_closes_is_refused(write, text):
    with pytest.raises(InputError, match="row 2: a quote"):
        names(write("s.csv", text))


@pytest.mark.parametrize("label", ["Weekly total", "Média", "Summe", "Total semanal", "Avg."])
def test_a_column_of_totals_is_no_day(write, label):
    with pytest.warns(TurnusWarning, match="totals or averages"):
        demand = Demand.read(write("d.csv", f"time,Mon,Tue,{label}\n08:00,1,3,4\n09:00,2,3,5\n"))
    assert demand.days == {"Mon": (1, 2), "Tue": (3, 3)}


@pytest.mark.parametrize(("label", "values"), [("Razem", (4, 5)), ("Service level", (80, 80))])
def test_a_column_that_may_be_no_day_is_refused_until_it_is_mapped(write, label, values):
    path = write("d.csv", f"time,Mon,Tue,{label}\n08:00,1,3,{values[0]}\n09:00,2,3,{values[1]}\n")
    with pytest.raises(InputError, match=f'--column "{label}=ignore"'):
        Demand.read(path)
    for meaning, days in (("ignore", ["Mon", "Tue"]), ("day", ["Mon", "Tue", label])):
        with reading({label: meaning}):
            assert list(Demand.read(path).days) == days


def test_a_first_time_that_cannot_be_read_is_not_the_header(write):
    path = write("d.csv", "time,Monday\nBefore 8,9\n08:00,1\n09:00,2\n")
    with pytest.raises(InputError, match="'Before 8' is not a time"):
        Demand.read(path)
    with reading({"Before 8": "ignore"}):
        assert Demand.read(path).days == {"Monday": (1, 2)}
    assert Demand.read(write("d.csv", "time,Monday\nMidnight,9\n1am,1\n")).days == {
        "Monday": (9, 1)
    }


def test_a_month_with_a_short_year_needs_saying(write):
    path = write("s.csv", "employee,contract,hired\nAna,4,11/15\nBento,4,02/23\n")
    with pytest.raises(InputError, match="month hired"):
        Attendants.read(path)
    with reading({"hired": "month hired"}):
        assert [person.months for person in Attendants.read(path).people] == [87, 0]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("João", "mac-roman"), ("Michał", "cp1250"), ("さくら", "cp932"), ("Иван", "cp1251")],
)
def test_another_code_page_is_never_silent(write, recwarn, name, encoding):
    path = write("s.csv", f"name\n{name}\n".encode(encoding))
    try:
        names(path)
        said = str(recwarn.pop(TurnusWarning).message)
    except InputError as error:
        said = str(error)
    assert "--encoding" in said
    with reading(encoding=encoding):
        assert names(path) == [name]


def test_a_sheet_that_is_formatted_far_down_loads(write):
    book, plain, long = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    for row in (["time", "mon"], ["08:00", 1], ["09:00", 2]):
        book.active.append(row)
    book.save(plain)
    blanks = "".join(f'<row r="{r}"><c r="XFD{r}" s="0"/></row>' for r in range(4, 50_000)).encode()
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(long, "w") as target:
        for name in source.namelist():
            target.writestr(
                name, source.read(name).replace(b"</sheetData>", blanks + b"</sheetData>")
            )
    assert Demand.read(write("d.xlsx", long.getvalue())).days == {"mon": (1, 2)}


@pytest.mark.parametrize("part", ["a", '"a b"', " 'a' "])
def test_a_key_of_very_many_parts_is_refused(write, part):
    with pytest.raises(InputError, match="line 2: a key has too many"):
        read_toml(write("deep.toml", "\n" + ".".join([part] * 1000) + " = 1"))
