import pytest

from helpers import make, solve


@pytest.mark.parametrize(("number", "line"), [("2", "wwwww--www"), ("1", "wwwww-w-ww")])
def test_csi_gives_days_off_by_odd_and_even_ids(number, line):
    demand = {"step": 30, "start": 480, "days": {str(day): [1] for day in range(1, 11)}}
    staff = {"people": [{"employee": "A", "id": number}]}
    month = make("day-off-fairness", demand=demand, staff=staff, periods=1, days_off_a_week=1)
    days = {shift.day for shift in solve(month, "construct", operators=["csi"]).schedule}
    assert "".join("w" if str(day) in days else "-" for day in range(1, 11)) == line


@pytest.mark.slow
@pytest.mark.parametrize(("construction", "at_noon"), [("csi", "B"), ("csi-by-day", "A")])
def test_only_csi_by_day_saves_someone_for_their_previous_start(construction, at_noon):
    """A starts day 1 at noon. On day 2, A has been free longest when 09:00 needs someone."""
    days = {"1": [0] * 3 + [1] + [2] * 8 + [1], "2": [1] * 3 + [2] * 6 + [1] * 3 + [0]}
    demand = {"step": 60, "start": 540, "days": days}
    month = make("day-off-fairness", demand=demand, staff=["A", "B"], periods=1)
    in_order = {f"{construction}.shuffle": False}
    result = solve(month, "construct", operators=[construction], parameters=in_order)
    assert result.feasible
    assert [s.employee for s in result.schedule if (s.day, s.start) == ("2", 720)] == [at_noon]
