"""Tables as people really save them, and damaged files of every kind."""

import contextlib
import datetime
import io
import warnings
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings, strategies as st

import turnus
from helpers import DATA, ROOT
from turnus import Demand, InputError, Shift
from turnus.calls.durations import durations_of
from turnus.calls.reader import read_calls
from turnus.files.days import parse_dates
from turnus.studies.spec import read_spec
from turnus_problems.preference_matching.staff import Attendants
from turnus_problems.roster.staff import Staff

CLEAN = "time,sábado,sunday\n08:00,1,4\n09:00,2,5\n10:00,3,6\n"
WANTED = Demand(step=60, start=480, days={"sábado": (1, 2, 3), "sunday": (4, 5, 6)})


def workbook(rows):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(stream)
    return stream.getvalue()


FORMS = {
    "mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "mac": CLEAN.replace("\n", "\r"),
    "decimal commas": "Hora;sábado;sunday\n8h00;1,0;4,0\n9h00;2,0;5,0\n10h00;3,0;6,0\n",
    "titles and totals": f"Demand, 2024,\n,,\n{CLEAN},,\nTotal,6,15\n",
    "spacing": "  , sábado , sunday\n8:00 AM , 1,4\n09:00:00,2, 5\n10:00 am,3,6\n",
    "ranges": "x,sábado,sunday\n08:00-09:00,1,4\n09:00-10:00,2,5\n10:00-11:00,3,6\n",
    "times last": "sábado,sunday,time\n1,4,08:00\n2,5,09:00\n3,6,10:00\n",
    "row numbers": ",time,sábado,sunday\n0,08:00,1,4\n1,09:00,2,5\n2,10:00,3,6\n",
    "days in rows": "day,08:00,09:00,10:00\nsábado,1,2,3\nsunday,4,5,6\n",
    "xlsx": workbook(
        [["t", "sábado", "sunday"], *([datetime.time(8 + n), 1 + n, 4 + n] for n in range(3))]
    ),
}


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


def test_dates_in_each_spelling():
    spellings = ["2024-04-13", "13/04/24", "240413", "13 Apr 2024", "13 de abril de 2024", "45395"]
    assert set(parse_dates(spellings).values()) == {datetime.date(2024, 4, 13)}


def test_an_unknown_key_is_placed(write):
    path = turnus.new("instance", "desk")
    write(path.name, path.read_text().replace("cost = 5", "cots = 5"))
    with pytest.raises(
        InputError, match=r"desk.toml, line \d+, column 1: Unknown key 'cots'.*'cost'"
    ):
        turnus.load(path)


NAMES = ["=1+1", "007", "NA", "<b>", "'=x", "+1", "@a", "a;=b", 'q"r', "Ç, ã", "-"]


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_names_stay_text(suffix):
    schedule = [
        Shift(employee=n, day="1", start=1380, end=1800, breaks=((1500, 1510),)) for n in NAMES
    ]
    turnus.write_schedule(schedule, path := Path(f"out.{suffix}"))
    assert turnus.read_schedule(path) == schedule
    if suffix == "csv":
        assert not any(line.lstrip('"')[0] in "=+-@" for line in path.read_text().splitlines())
    else:
        assert {cell.data_type for cell in openpyxl.load_workbook(path).active["A"]} == {"s"}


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


def bundled(name):
    return next((ROOT / "problems").glob(f"*/*/data/{name}")).read_bytes()


PARSERS = {
    "demand": (Demand.read, "x.csv", CLEAN.encode()),
    "workbook": (Demand.read, "x.xlsx", FORMS["xlsx"]),
    "schedule": (turnus.read_schedule, "x.csv", bundled("rosario-plan-120.csv")[:250]),
    "staff": (
        Staff.read,
        "x.csv",
        b"employee,id,team,days off,days worked\nA,1,x,1-3 5,20\nB,2,x,,0\n",
    ),
    "preferences": (
        Attendants.read,
        "x.csv",
        b"name,contract,hired,choices\nA,6,2001-03,08:00 09:00\n",
    ),
    "counts": (read_calls, "x.csv", b"date,time,calls\n990201,08:00,3\n990201,08:30,4\n"),
    "log": (
        read_calls,
        "x.csv",
        b"date,vru_entry,ser_time\n990201,7:02:47,166\n990202,7:31:45,5\n",
    ),
    "durations": (
        lambda p: durations_of(p, None, ()),
        "x.csv",
        b"from,to,count\n0,10,1\n10,30,3\n",
    ),
    "tu wien": (turnus.load, "x.txt", (DATA / "tiny-design.txt").read_bytes()),
    "curtois and qu": (turnus.load, "x.txt", (DATA / "tiny-ward.txt").read_bytes()),
    "roster grid": (
        lambda p: turnus.evaluate(DATA / "tiny-ward.txt", p),
        "x.csv",
        b"e,0,1,2\nA,E,L,\n",
    ),
    "instance": (
        turnus.load,
        "x.toml",
        (ROOT / "framework/turnus/templates/instance.toml.jinja").read_bytes(),
    ),
    "study": (
        read_spec,
        "x.toml",
        (ROOT / "studies/turnus_studies/ready/de-f-cr.toml").read_bytes(),
    ),
}
PIECES = [
    b"",
    b",",
    b";",
    b"\n",
    b"0",
    b"-1",
    b"99999999999",
    b"1e999",
    b"nan",
    b'"',
    b":",
    b"\0",
    b"\xff",
    b"24:00",
]


@pytest.mark.parametrize("name", PARSERS)
@settings(max_examples=120)
@given(
    st.lists(
        st.tuples(st.floats(0, 1), st.integers(0, 12), st.sampled_from(PIECES)),
        min_size=1,
        max_size=3,
    )
)
def test_damage_gives_a_result_or_our_own_error(name, damage):
    parse, file, content = PARSERS[name]
    for share, length, piece in damage:
        at = int(share * len(content))
        content = content[:at] + piece + content[at + length :]
    Path(file).write_bytes(content)
    with contextlib.suppress(InputError), warnings.catch_warnings():
        warnings.simplefilter("ignore", turnus.TurnusWarning)
        assert parse(Path(file)) is not None
