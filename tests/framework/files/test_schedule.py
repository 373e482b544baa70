from pathlib import Path

import openpyxl
import pytest

import turnus
from turnus import Shift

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
