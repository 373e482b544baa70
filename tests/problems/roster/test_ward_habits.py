"""Tables as a ward keeps them, on a roster that starts on Wednesday 3 March 2027."""

import datetime
import warnings
from pathlib import Path

import pytest
from matplotlib.figure import Figure

from helpers import make
from sheets import table, workbook
from turnus import InputError, Shift, TurnusWarning
from turnus.files.reading import reading

pytestmark = pytest.mark.filterwarnings("error::turnus.TurnusWarning")

WEDNESDAY = datetime.date(2027, 3, 3)
SHIFTS = [
    {"name": "E", "start": "06:00", "length": "8:00"},
    {"name": "L", "start": "14:00", "length": "8:00"},
    {"name": "Long day", "start": "08:00", "length": "12:00"},
]
GRADED = [{"name": "Ada", "groups": ["RN"], "id": 71}, {"name": "Bo", "groups": ["RN", "HCA"]}]


def ward(**keys):
    return make(
        "roster", **{"days": 14, "first": WEDNESDAY, "shifts": SHIFTS, "staff": GRADED} | keys
    )


def said(read, warning):
    """What `read` returns. It must give the warning; or, if that is None, no warning."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = read()
    messages = [str(each.message) for each in caught if each.category is TurnusWarning]
    assert any(warning in each for each in messages) if warning else not messages, messages
    return result


def scopes(problem):
    """Each rule's people, and its days as days of the month."""
    dates = list(problem.grid.dates)
    return [
        (
            " ".join(problem.grid.names[person] for person in scope.people),
            [dates[day].day for day in scope.horizon],
        )
        for _, scope in problem.listed.scoped
    ]


def leave(path):
    return scopes(ward(rules=[{"kind": "request", "table": path, "shifts": "off"}]))


def worked(text, **keys):
    """A schedule's shifts, each with its day of the month."""
    problem = ward(**keys)
    grid = problem.grid
    dates = list(grid.dates)
    return sorted(
        f"{each.employee} {dates[int(each.day) - 1].day} {grid.code_name(grid.code_of(each))}"
        for each in problem.read_schedule(Path(table(text)))
    )


# Days


@pytest.mark.parametrize(
    ("cell", "days", "warning"),
    [
        ("Sat, 13/03/2027", [13], None),
        ("13/03/2027, Sat", [13], None),
        ("Sat, 13th", [13], None),
        ("Sat,13/03", [13], None),
        ("Sat\n13/03/2027", [13], None),
        ("2\n4", [4, 6], None),
        ("Sat, 2027-03-13", [13], None),
        ("Sat, 2027-03-05", [5, 6, 13], "'Sat' is read as every"),
        ("Sat, 13", [6, 13, 15], "'Sat' is read as every"),
        ("Sat; 13", [6, 13, 15], None),
        ("13, 15 March", [13, 15], None),
        ("4-6, 9 & 11 March 2027", [4, 5, 6, 9, 11], None),
        ("March 4, 6", [4, 6], None),
        ("Mar 4, 6-7 and 9th", [4, 6, 7, 9], None),
        ("13 March, 2027", [13], None),
        ("5 March, 9", [5, 11], "'9' counts the roster's days"),
        ("03-05", [5, 6, 7], "read as a range"),
        ("13/03/2027 08:00", [13], "times are ignored"),
        ("2027-03-13T08:00:00Z", [13], "times are ignored"),
        ("2027-03-13 8:00 AM - 2027-03-14 23:59", [13, 14], "times are ignored"),
        ("1 September to 30 June", list(range(3, 17)), "left out"),
        ("20 Dec - 4 March 2027", [3, 4], "left out"),
        ("Samstag", [6, 13], None),
        ("Sa, 13.03.2027", [13], None),
        ("Mo bis Mi", [3, 8, 9, 10, 15, 16], None),
        ("13. März 2027", [13], None),
        ("mardi 9 mars", [9], None),
        ("mar. 9 mars", [9], None),
        ("sam-dim", [6, 7, 13, 14], None),
        ("miércoles 10 de marzo", [10], None),
        ("Sat/Sun", [6, 7, 13, 14], None),
    ],
)
def test_the_days_in_a_cell(cell, days, warning):
    staff = table(f'name,days off\nAda,"{cell}"\n')
    assert said(lambda: scopes(ward(staff=staff)), warning) == [("Ada", days)]
    listed = table(f'name,day\nAda,"{cell}"\n')
    assert said(lambda: leave(listed), warning) == [("Ada", days)]


@pytest.mark.parametrize("cell", ["Fri 13/03/2027", "Fri, 13/03/2027", "Fri, 13 March"])
def test_a_wrong_weekday_is_not_every_such_day(cell):
    with pytest.raises(InputError, match="2027-03-13 is a Saturday"):
        leave(table(f'name,day\nAda,"{cell}"\n'))


# Lists


@pytest.mark.parametrize(
    ("text", "days", "warning"),
    [
        ("Name,From,To,Days\nAda,13/03/2027,15/03/2027,3\n", [13, 14, 15], "column 'Days'"),
        ("Name,From,To,Days\nAda,1,2,2\n", [3, 4], "column 'Days'"),
        ("Name,From,To,Days\nAda,13/3,14/3,1.5\n", [13, 14], "column 'Days'"),
        ("Name,Start date,End date\nAda,4,5\n", [6, 7], "4 is Sat 2027-03-06"),
        ("ID,Grade,Date\n71,RN,12 March\n", [12], "'Grade' is ignored"),
        ("Name,Day,From,To\nAda,2,08:00,12:00\n", [4], "columns 'From', 'To'"),
        ("Name,From,To\nAda,03-13,03-14\n", [13, 14], None),
        ("Name,Date\nAda,03-12\n", [12], "month first"),
        ("Name,Date\nAda,3-5\n", [5, 6, 7], "'3-5' is read as a range"),
        ("Name,Date\nAda,12\n", [14], "12 is Sun 2027-03-14"),
        ("Name,Day,Date\nAda,Fri,12\n", [12], None),
        ("Name,Team,Date\nAda,RN,12 March\n", [12], "'Team' is ignored"),
        ("Employee,Grade,Team,Date\nAda,RN,north,12 March\n", [12], "'Grade' is ignored"),
        ("Employee,Name,Date\n71,Ada,12 March\n", [12], "column 'id'"),
        ("Staff ID,Date\n71,12 March\n", [12], None),
        ("Name,Leave,\n,From,To\nAda,12 March,13 March\n", [12, 13], None),
        ("Name,Fri 12,Sat 13,Sun 14\nAda,x,X,\nBo,0,,\n", [12, 13], None),
        ("Date,Ada,Bo\n12 March,x,\n13 March,off,\n", [12, 13], None),
        ("Name,Sun,Mon,Tue,Wed\nAda,x,,,\n", [7, 14], "for every such day"),
    ],
)
def test_leave_in_each_form(text, days, warning):
    rules = said(lambda: leave(table(text)), warning)
    assert {who for who, _ in rules} == {"Ada"}
    assert [day for _, own in rules for day in own] == days


@pytest.mark.parametrize(
    ("rows", "people", "warning"),
    [("5,1\n4,2\n", ["Bo", "Ada"], "as the id"), ("5,1\n", ["Ada Cy"], "as the group")],
)
def test_an_id_that_is_a_band_too(rows, people, warning):
    staff = table("id,name,band\n4,Ada,5\n5,Bo,6\n7,Cy,5\n", "staff.csv")
    rules = [{"kind": "request", "table": table(f"who,day\n{rows}"), "shifts": "off"}]
    found = said(lambda: scopes(ward(staff=staff, rules=rules)), warning)
    assert [who for who, _ in found] == people


def test_a_mark_that_has_no_meaning_is_refused_with_its_mend():
    wishes = table("name,Fri 12,Sat 13\nAda,x,E/L\n")
    with pytest.raises(InputError, match='row 2, column 2.*--column "x=off"'):
        ward(requests=wishes)
    with reading({"x": "off"}):
        assert [scope.codes for _, scope in ward(requests=wishes).listed.scoped] == [{0}, {1, 2}]


def limits(path):
    """For each shift, its least and its most on Friday and on Saturday."""
    found = {}
    problem = ward(days=4, cover=path)
    for rule, scope in problem.listed.scoped:
        for day in {2, 3} & set(scope.horizon):
            for limit in ("least", "most"):
                if getattr(rule, limit) is not None:
                    found[rule.shifts[0], day + 3, limit, len(scope.people)] = getattr(rule, limit)
    return found


@pytest.mark.parametrize(
    "text",
    [
        "Shift,Weekday,Weekend\nE,2,1\n",
        "Shift,Mon-Fri,Sat,Sun\nE,2,1,1\n",
        "Shift,Grade,Monday to Friday,Sat/Sun\nE,RN,2,1\n",
        "Day,E\nWeekday,2\nWeekend,1\n",
        "Weekday,E\nMon - Fri,2\nSat & Sun,1\n",
        "Shift,Weekday,Min\nE,Fri,2\nE,Sat,1\n",
        "Day,Date,E\nFri,5 March,2\nSat,6 March,1\n",
        "Date,Day,Shift,Required\n05/03/2027,Fri,E,2\n06/03/2027,Sat,E,1\n",
        "Day,Grade,E\nFreitag,RN,2\nSamstag,RN,1\n",
        "Day,Shift,RN\nvendredi,E,2\nsamedi,E,1\n",
        "Shift,lun,mar,mié,jue,vie,sáb,dom\nE,3,3,3,3,2,1,1\n",
    ],
)
def test_cover_in_each_form(text):
    assert limits(table(text)) == {("E", 5, "least", 2): 2, ("E", 6, "least", 2): 1}


def test_merged_headings():
    rows = [["Day", "E", None, "L"], [None, "Min", "Max", "Min", "Max"], ["Fri", 1, 2, None, 3]]
    assert limits(workbook(rows, ["A1:A2", "B1:C1", "D1:E1"])) == {
        ("E", 5, "least", 2): 1,
        ("E", 5, "most", 2): 2,
        ("L", 5, "most", 2): 3,
    }
    rows = [["Name", "Leave"], [None, "From", "To"], ["Ada", "12 March", "13 March"]]
    assert leave(workbook(rows, ["A1:A2", "B1:C1"])) == [("Ada", [12, 13])]
    rows = [["Nurse", "Fri", "Sat"], [None, 12, 13], ["Ada", "x"]]
    assert leave(workbook(rows, ["A1:A2"])) == [("Ada", [12])]
    rows = [["Name", "Before"], ["Ada", "E", None, "L", "L", "-", "E"], ["Bo", *"LLLLLL"], ["Cy"]]
    staff = workbook(rows, ["B1:G1"])
    assert ward(staff=staff).grid.history == [[1, 0, 2, 2, 0, 1], [2] * 6, []]


def test_a_formula_without_its_value_is_refused_unless_it_is_a_total():
    with pytest.raises(InputError, match="row 2, column 2: this formula was saved without"):
        ward(staff=workbook([["name", "hours"], ["Ada", "=30+7.5"]]))
    rows = [["name", "hours", "Total"], ["Ada", 30, "=B2"], ["Total", "=SUM(B2:B2)"]]
    assert said(lambda: ward(staff=workbook(rows)), "a total").grid.names == ["Ada"]


# Staff


@pytest.mark.parametrize(
    ("text", "names", "warning"),
    [
        ("name,hours\nRegistered nurses,\nAda,30\nHCAs,\nBo,\n", ["Ada", "Bo"], "sections"),
        ("No,name\nTeam A,\n1,Ada\nTeam B,\n2,Bo\n", ["Ada", "Bo"], "sections"),
        ("name,hours\nPflege,\nAda,30\nBo,20\n", ["Pflege", "Ada", "Bo"], "read as a person"),
        ("name\nRN\nAda\nHCA\nBo\n", ["Ada", "Bo"], "sections"),
        ("name\nAda\nBank staff\n", ["Ada", "Bank staff"], "read as a person"),
        ("name\nTeam A\nTeam B\n", ["Team A", "Team B"], None),
        ("name,days off\nAda,\nBo,2\nCy,3\n", ["Ada", "Bo", "Cy"], None),
        ("name,Bank\nAda,yes\n", ["Ada"], "ignored the column 'Bank'"),
        ("id,hours\n7,30\n", ["7"], None),
        ("employee,name,Grade,Role\nN7,Ada,RN,lead\n", ["Ada"], None),
        ("name,grade\nAda,RN\nBo,R.N.\n", ["Ada", "Bo"], "'R.N.' and 'RN' are read as two"),
        ("name,hours\nAda,160\n", ["Ada"], "the most in a week"),
        ("name,holidays\nAda,12\n", ["Ada"], "not as a number of days"),
    ],
)
def test_the_people_in_a_staff_list(text, names, warning):
    assert said(lambda: ward(staff=table(text)), warning).grid.names == names


@pytest.mark.parametrize("cell", ["EE--LL", "E/E/-/off/L/L", "E E - - L L", "E,E,,,L,L"])
def test_six_days_before(cell):
    for staff in (table(f'name,before\nAda,"{cell}"\n'), [{"name": "Ada", "before": cell}]):
        assert ward(staff=staff).grid.history == [[1, 1, 0, 0, 2, 2]]


def test_dashes_before_are_each_a_day_or_are_refused():
    assert ward(staff=table("name,before\nAda,Long day - - E\n")).grid.history == [[3, 0, 0, 1]]
    with pytest.raises(InputError, match="Write a shift or off for each day"):
        ward(staff=table("name,before\nAda,E-E-L\n"), rules=[{"kind": "run", "most": 5}])


def test_a_surname_may_come_first_or_last():
    grid = ward(staff=["Silva, Ana", "Rui da Costa", "Ana", "Maria", "Maria Ana"]).grid
    assert grid.people_named("ana silva") == [0]
    assert grid.people_named("da Costa, Rui") == [1]
    assert not grid.has_person("Ana, Maria")


# Grids


@pytest.mark.parametrize(
    "text",
    [
        "Date,Ada,Bo\n3 March,E,\n4 March,L,E\n",
        "Day,Date,Ada,Bo\nWed,3,E,\nThu,4,L,E\n",
        "Date,E,L\n3 March,Ada,-\n4 March,Bo,Ada\n",
        "Shift,Wed,Thu\nE,Ada,Bo\nL,,Ada\n",
        "name,Mittwoch,Donnerstag\n71,E,L\nBo,,E\n",
        "name,Mi 3,Do 4\nAda,E (06:00-14:00),14-22\nBo,,0600-1400\n",
        "name,03-03,2027-03-04\nAda,6am-2pm,14:00 - 22:00\nBo,,E 6.00-14.00\n",
        "ID,Day,Date,Shift\n71,Wed,3,E\n71,Thu,4,L\nBo,Thu,4,E\n",
    ],
)
def test_a_roster_in_each_form(text):
    assert worked(text, days=2) == ["Ada 3 E", "Ada 4 L", "Bo 4 E"]


@pytest.mark.parametrize("cell", ["E/L", "E + L", "E L", "06:00-14:00 14:00-22:00"])
def test_two_shifts_in_a_cell_are_a_breach_on_its_date(cell):
    assert worked(f"name,Wed\nAda,{cell}\n", days=1) == ["Ada 3 E", "Ada 3 L"]
    problem = ward(days=1)
    (breach,) = problem.evaluate(problem.read_schedule(Path("t.csv"))).violations
    assert "day 1 (Wed 2027-03-03)" in breach.message


def numbered(numbers, marked):
    cells = ["E" if number == marked else "" for number in numbers]
    return f"name,{','.join(map(str, numbers))}\nAda,{','.join(cells)}\n"


@pytest.mark.parametrize(
    ("days", "numbers", "date", "warning"),
    [
        (14, range(3, 17), 5, None),
        (7, [3, 4, 5, 8, 9], 5, "no column"),
        (56, range(1, 32), 5, "read as days of the month"),
        (14, range(1, 15), 7, "count the roster's days, from 2027-03-03"),
    ],
)
def test_numbers_over_a_grid(days, numbers, date, warning):
    assert said(lambda: worked(numbered(numbers, 5), days=days), warning) == [f"Ada {date} E"]


@pytest.mark.parametrize(
    ("text", "keys", "message"),
    [
        ("Wed,Thu,name\nE,L,Ada\n", {"days": 2}, "move the column 'name' to the left"),
        ("Ada,Bo,Date\nE,L,3 March\n", {"days": 1}, "make 'Date' its first column"),
        (numbered([6, 7, 13, 14], 6), {}, "may be the days from 2027-03-06"),
        ("name,Sun,Mon,Tue,Wed,Thu,Fri,Sat\nAda,E,,,,,,\n", {"days": 7}, "is a Wednesday"),
        ("No,Nurse,Wed\n1,Ada,E\n2,Bo,\n", {"days": 1, "staff": 2}, "nobody named 'Ada'"),
        ("Date,On call\n3 March,Ada\n4 March,Bo\n", {"days": 2}, "On call=SHIFT"),
    ],
)
def test_a_grid_in_doubt_is_refused(text, keys, message):
    with pytest.raises(InputError, match=message), warnings.catch_warnings(action="ignore"):
        worked(text, **keys)


def test_a_list_of_who_is_on_call_can_be_given_its_shift():
    with reading({"On call": "L"}):
        shifts = worked("Date,On call\n3 March,Ada\n4 March,Ada / Bo\n", days=2)
    assert shifts == ["Ada 3 L", "Ada 4 L", "Bo 4 L"]


@pytest.mark.parametrize("counter", ["No", "#", ""])
def test_a_counter_is_not_the_person(counter):
    text = f"{counter},Badge,Wed\n1,2,E\n2,1,\n"
    assert said(lambda: worked(text, days=1, staff=2), "ignored as no day") == ["2 3 E"]


def test_a_row_that_comes_twice_is_named():
    text = "name,Wed,Thu\nAda,E,\nBo,,\nADA,,L\n"
    assert said(lambda: worked(text, days=2), "listed twice") == ["Ada 3 E", "Ada 4 L"]


def test_a_breach_has_its_date():
    problem = ward(rules=[{"kind": "request", "who": "Ada", "days": "Sat 13", "shifts": "off"}])
    (breach,) = problem.evaluate([Shift(employee="Ada", day="11", shift="E")]).violations
    assert "day 11 (Sat 2027-03-13)" in breach.message


@pytest.mark.parametrize("header", ["Day,Wed,Thu", "Day,1st,2nd", "Ward 3,north,\nNurse,Wed,Thu"])
def test_people_with_numbers_for_names_are_not_days(header):
    first = datetime.date(2027, 9, 1)  # a Wednesday
    with warnings.catch_warnings(action="ignore"):
        shifts = worked(f"{header}\n1,,E\n2,L,\n", days=2, staff=2, first=first)
    assert shifts == ["1 2 E", "2 1 L"]


def test_the_figure_has_whole_names_and_texts_that_fit_their_cells():
    name = "Maria da Conceição Albuquerque"
    problem = ward(days=28, staff=[name], shifts=["Long day", "Late duty", "E"])
    shifts = zip("123", problem.grid.lengths, strict=True)
    figure = Figure(layout="constrained")
    roster = problem.report([Shift(employee=name, day=day, shift=each) for day, each in shifts])[0]
    roster.draw(figure)
    axes = figure.axes[0]
    assert [label.get_text() for label in axes.get_yticklabels()] == [name]
    assert [text.get_text() for text in axes.texts] == ["LD2", "LD", "E"]
    key = [text.get_text() for text in figure.legends[0].get_texts()]
    assert key == ["E", "LD: Late duty", "LD2: Long day"]
