import contextlib
import warnings
from pathlib import Path

import pytest
from hypothesis import given, settings, strategies as st

import turnus
from helpers import DATA, ROOT
from samples import CLEAN, FORMS
from turnus import Demand, InputError
from turnus.calls.durations import durations_of
from turnus.calls.reader import read_calls
from turnus.studies.spec import read_spec
from turnus_problems.preference_matching.staff import Attendants
from turnus_problems.roster.staff import Staff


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
