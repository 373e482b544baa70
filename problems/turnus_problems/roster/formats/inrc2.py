"""The files of INRC-II (Ceschia et al., 2015), with all weeks known at once, as a list of rules."""

import re
from collections import defaultdict
from collections.abc import Collection
from pathlib import Path
from typing import Any, NamedTuple

from turnus import InputError, Schedule, Shift
from turnus.tables import Lines, parse_whole, read_text
from turnus_problems.roster.grid import Grid

_NAME = re.compile(r"(?P<dataset>n\d+w\d+)_(?P<history>\d+)_(?P<weeks>\d+(?:-\d+)*)")
_DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_LONGEST_RUN_BEFORE = 999

Keys = dict[str, Any]


class _Words:
    """A file's words, whatever lines they are on. `what` names the next one in an error."""

    def __init__(self, path: Path) -> None:
        self._lines = Lines(re.sub(r"[(),=]", " ", read_text(path)), path)
        self._rest_of_line: list[str] = []

    def word(self, what: str, among: Collection[str] = ()) -> str:
        """The next word, which must be one of `among` if that has any."""
        if not self._rest_of_line:
            self._rest_of_line = self._lines.take(what, str.split)
        word = self._rest_of_line.pop(0)
        if among and word not in among:
            raise self._lines.error(f"'{word}' is not {what}: {', '.join(list(among)[:12])}")
        return word

    def counted_words(self, what: str, among: Collection[str]) -> list[str]:
        """A count, and then so many words."""
        return [self.word(what, among) for _ in range(self.number("a count"))]

    def number(self, what: str) -> int:
        word = self.word(what)
        try:
            return parse_whole(word)
        except ValueError as error:
            raise self._lines.error(f"cannot read {what}: {error}") from None

    def limits(self, what: str) -> dict[str, int]:
        """Two numbers, as a rule's `least` and `most`."""
        return {key: self.number(f"the {key} {what}") for key in ("least", "most")}

    def day(self, week: int) -> int:
        """A weekday's name, as the number from 1 of that day in a week of the horizon."""
        return 7 * week + 1 + _DAYS.index(self.word("a day", _DAYS))

    def heading(self, name: str) -> None:
        self.word("the heading", [name])

    def section(self, name: str) -> range:
        """A heading and the count that follows it, as a range of so many items."""
        self.heading(name)
        return range(self.number(f"the count of {name}"))


class _Contract(NamedTuple):
    """The first three are each a `least` and a `most`."""

    assignments: dict[str, int]
    run: dict[str, int]
    run_off: dict[str, int]
    most_weekends: int
    wants_complete_weekends: bool


class _Nurse(NamedTuple):
    contract: str
    skills: list[str]


class _Standing(NamedTuple):
    """A nurse's contract, and what the history has used of it. Nurses alike in these share rules."""

    contract: str
    assignments: int
    weekends: int


class _Scenario:
    """What all the instances of a dataset share."""

    def __init__(self, path: Path) -> None:
        words = _Words(path)
        words.heading("SCENARIO")
        words.word("its name")
        self.weeks = len(words.section("WEEKS"))
        self.skills = [words.word("a skill") for _ in words.section("SKILLS")]

        self.shifts: dict[str, dict[str, int]] = {}
        """By a shift's name, the limits on a run of it."""
        for _ in words.section("SHIFT_TYPES"):
            name = words.word("a shift")
            self.shifts[name] = words.limits("run")

        self.successions: list[tuple[str, list[str]]] = []
        """Each shift, and those that may not follow it."""
        words.heading("FORBIDDEN_SHIFT_TYPES_SUCCESSIONS")
        for _ in self.shifts:
            first = words.word("a shift", self.shifts)
            self.successions.append((first, words.counted_words("a shift", self.shifts)))

        self.contracts: dict[str, _Contract] = {}
        for _ in words.section("CONTRACTS"):
            name = words.word("a contract")
            self.contracts[name] = _Contract(
                assignments=words.limits("assignments"),
                run=words.limits("run"),
                run_off=words.limits("run off"),
                most_weekends=words.number("the most weekends"),
                wants_complete_weekends=bool(words.number("a flag")),
            )

        self.nurses: dict[str, _Nurse] = {}
        for _ in words.section("NURSES"):
            name = words.word("a nurse")
            self.nurses[name] = _Nurse(
                contract=words.word("a contract", self.contracts),
                skills=words.counted_words("a skill", self.skills),
            )


def _soft(kind: str, *, name: str, weight: int, **keys: Any) -> Keys:
    """A soft rule. Its name is that of its term in the competition's cost."""
    return {"kind": kind, "name": name, "weight": weight, **keys}


def _shift_rules(scenario: _Scenario) -> list[Keys]:
    """The rules on runs of each shift, and on successions."""
    rules = [
        _soft("run", name="runs_of_work_and_shifts", weight=15, shifts=shift, **limits)
        for shift, limits in scenario.shifts.items()
    ]
    for first, barred in scenario.successions:
        if barred:
            rules.append({"kind": "pattern", "name": "succession", "sequence": [first, barred]})
    return rules


def _days_before(words: _Words, scenario: _Scenario) -> list[str]:
    """Read a nurse's last shift and the lengths of their last runs, and give days that fit them."""
    last = words.word("a shift", [*scenario.shifts, "None"])
    days_on_last = min(words.number("a run"), _LONGEST_RUN_BEFORE)
    days_worked = min(words.number("a run"), _LONGEST_RUN_BEFORE)
    days_off = min(words.number("a run"), _LONGEST_RUN_BEFORE)
    if last == "None":
        return ["off"] * days_off
    # Of the days before the last run of one shift, it is only known that they had other shifts.
    other = next((shift for shift in scenario.shifts if shift != last), last)
    return [other] * (days_worked - days_on_last) + [last] * days_on_last


def _read_history(scenario: _Scenario, path: Path) -> tuple[list[Keys], dict[_Standing, list[str]]]:
    """The staff with their days before the horizon, and the nurses who have each standing."""
    words = _Words(path)
    words.heading("HISTORY")
    words.number("the week")
    words.word("the scenario")
    words.heading("NURSE_HISTORY")
    staff: dict[str, Keys] = {}
    standings: dict[_Standing, list[str]] = {}
    for _ in scenario.nurses:
        name = words.word("a nurse", scenario.nurses.keys() - staff)
        nurse = scenario.nurses[name]
        standing = _Standing(
            contract=nurse.contract,
            assignments=words.number("a count"),
            weekends=words.number("a count"),
        )
        before = _days_before(words, scenario)
        staff[name] = {"employee": name, "skills": nurse.skills, "before": before}
        standings.setdefault(standing, []).append(name)
    return [staff[name] for name in scenario.nurses], standings


def _contract_rules(scenario: _Scenario, standing: _Standing, who: list[str]) -> list[Keys]:
    """The rules of some nurses' contract, less what their history has used of its totals."""
    contract = scenario.contracts[standing.contract]
    assignments_left = {
        key: max(limit - standing.assignments, 0) for key, limit in contract.assignments.items()
    }
    weekends_left = max(contract.most_weekends - standing.weekends, 0)
    rules = [
        _soft("total", name="assignments", weight=20, who=who, **assignments_left),
        _soft("run", name="runs_of_work_and_shifts", weight=30, who=who, **contract.run),
        _soft("run", name="runs_off", weight=30, who=who, shifts="off", **contract.run_off),
        _soft("total", name="weekends", weight=30, who=who, measure="weekends", most=weekends_left),
    ]
    if contract.wants_complete_weekends:
        saturdays = range(6, 7 * scenario.weeks, 7)
        for half in (["work", "off"], ["off", "work"]):
            keys: Keys = {"who": who, "days": saturdays, "sequence": half}
            rules.append(_soft("pattern", name="complete_weekends", weight=30, **keys))
    return rules


def _week_rules(scenario: _Scenario, paths: list[Path]) -> list[Keys]:
    """The requests in the weeks' files, and then the rules on cover."""
    # By shift and skill, a number for each day of the horizon.
    least: dict[tuple[str, str], list[int]] = defaultdict(list)
    optimal: dict[tuple[str, str], list[int]] = defaultdict(list)
    rules = []
    for week, path in enumerate(paths):
        words = _Words(path)
        words.heading("WEEK_DATA")
        words.word("the scenario")
        words.heading("REQUIREMENTS")
        for _ in range(len(scenario.shifts) * len(scenario.skills)):
            shift = words.word("a shift", scenario.shifts)
            skill = words.word("a skill", scenario.skills)
            for _ in _DAYS:
                least[shift, skill].append(words.number("a cover"))
                optimal[shift, skill].append(words.number("a cover"))
        for _ in words.section("SHIFT_OFF_REQUESTS"):
            rules.append(_request(words, scenario, week))
    for shift, skill in least:
        cells: Keys = {"shifts": shift, "skills": skill}
        rules.append(
            {"kind": "cover", "name": "least cover", **cells, "least": least[shift, skill]}
        )
        rules.append(_soft("cover", name="cover", weight=30, **cells, least=optimal[shift, skill]))
    return rules


def _request(words: _Words, scenario: _Scenario, week: int) -> Keys:
    """Read one request not to work a shift, or any shift, on a day."""
    who = words.word("a nurse", scenario.nurses)
    shift = words.word("a shift", [*scenario.shifts, "Any"])
    if shift == "Any":
        shift = "work"
    day = words.day(week)
    return _soft("request", name="requests", weight=10, who=who, days=day, shifts=shift, avoid=True)


def read(path: Path) -> dict[str, Any] | None:
    """The keys of `FOLDER/n030w4_1_6-2-9-1`: a dataset in that folder, a history file and week files."""
    found = _NAME.fullmatch(path.name)
    if not found:
        return None
    dataset = found["dataset"]
    weeks = found["weeks"].split("-")
    folder = path.parent / dataset
    if not folder.is_dir():
        raise InputError(f"{path}: an INRC-II instance needs its dataset's folder, {folder}.")
    scenario = _Scenario(folder / f"Sc-{dataset}.txt")
    if len(weeks) != scenario.weeks:
        raise InputError(
            f"{path}: {dataset} has {scenario.weeks} weeks, and this names {len(weeks)}."
        )
    staff, standings = _read_history(scenario, folder / f"H0-{dataset}-{found['history']}.txt")
    rules = []
    for standing, who in standings.items():
        rules += _contract_rules(scenario, standing, who)
    rules += _shift_rules(scenario)
    rules += _week_rules(scenario, [folder / f"WD-{dataset}-{week}.txt" for week in weeks])
    return {
        "description": "An INRC-II instance, with all of its weeks known at once.",
        "dataset": dataset,
        "days": 7 * len(weeks),
        "shifts": list(scenario.shifts),
        "skills": scenario.skills,
        "staff": staff,
        "rules": rules,
    }


def solution_files(dataset: str, grid: Grid, schedule: Schedule) -> dict[str, str]:
    """`sol-week0.txt` and so on, as the competition's validator reads them."""
    weeks: list[list[str]] = [[] for _ in range(len(grid.days) // 7)]
    for shift in schedule:
        person, day = grid.cell_of(shift)
        place = grid.code_of(shift) - 1
        week, weekday = divmod(day, 7)
        words = (grid.names[person], _DAYS[weekday], grid.families[place], grid.skills[place])
        weeks[week].append(" ".join(words) + "\n")
    files = {}
    for week, lines in enumerate(weeks):
        head = f"SOLUTION\n{week} {dataset}\n\nASSIGNMENTS = {len(lines)}\n"
        files[f"sol-week{week}.txt"] = head + "".join(lines)
    return files


def read_solution(folder: Path, dataset: str, weeks: int) -> list[Shift]:
    """The shifts in a folder of the files that `solution_files` writes."""
    shifts = []
    for week in range(weeks):
        path = folder / f"sol-week{week}.txt"
        words = _Words(path)
        words.heading("SOLUTION")
        words.word("this file's week", [str(week)])
        words.word("the dataset", [dataset])
        for _ in words.section("ASSIGNMENTS"):
            nurse = words.word("a nurse")
            day = words.day(week)
            shift = words.word("a shift")
            skill = words.word("a skill")
            name = f"{shift}/{skill}"
            shifts.append(Shift(employee=nurse, day=str(day), shift=name, source=str(path)))
    return shifts
