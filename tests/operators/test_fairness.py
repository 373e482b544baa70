import pytest

from helpers import make, solve


@pytest.mark.parametrize(("number", "line"), [("2", "wwwww--www"), ("1", "wwwww-w-ww")])
def test_csi_gives_days_off_by_odd_and_even_ids(number, line):
    demand = {"step": 30, "start": 480, "days": {str(day): [1] for day in range(1, 11)}}
    staff = {"people": [{"employee": "A", "id": number}]}
    month = make("day-off-fairness", demand=demand, staff=staff, periods=1, days_off_a_week=1)
    days = {shift.day for shift in solve(month, "construct", operators=["csi"]).schedule}
    assert "".join("w" if str(day) in days else "-" for day in range(1, 11)) == line
