"""The files of INRC-II (Ceschia et al., 2015), with all weeks known at once, as a list of rules."""

import re
from collections.abc import Collection
from pathlib import Path
from typing import Any

from turnus import InputError, Schedule, Shift
from turnus.tables import Lines, parse_whole, read_text
from turnus_problems.roster.grid import Grid

_NAME = re.compile(r"(n\d+w\d+)_(\d+)_(\d+(?:-\d+)*)")
_DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


class _Words:
    """A file's words, whatever lines they are on."""

    def __init__(self, path: Path) -> None:
        self._lines, self._left = Lines(re.sub(r"[(),=]", " ", read_text(path)), path), list[str]()

    def word(self, what: str, among: Collection[str] = ()) -> str:
        self._left = self._left or self._lines.take(what, str.split)[::-1]
        if (word := self._left.pop()) not in (among or [word]):
            raise self._lines.error(f"'{word}' is not {what}: {', '.join(list(among)[:12])}")
        return word

    def number(self, what: str) -> int:
        try:
            return parse_whole(self.word(what))
        except ValueError as error:
            if isinstance(error, InputError):
                raise
            raise self._lines.error(f"cannot read {what}: {error}") from None

    def limits(self, what: str) -> dict[str, int]:
        return {key: self.number(f"the {key} {what}") for key in ("least", "most")}

    def heading(self, name: str) -> None:
        self.word("the heading", [name])

    def section(self, name: str) -> range:
        """The heading, and the count that follows it."""
        self.heading(name)
        return range(self.number(f"the count of {name}"))


def _soft(name: str, weight: int, kind: str, **keys: Any) -> dict[str, Any]:
    return {"kind": kind, "name": name, "weight": weight, **keys}


class _Scenario:
    def __init__(self, path: Path) -> None:
        words = _Words(path)
        words.heading("SCENARIO")
        words.word("its name")
        self.weeks = len(words.section("WEEKS"))
        self.skills = [words.word("a skill") for _ in words.section("SKILLS")]
        self.shifts = {
            words.word("a shift"): words.limits("run") for _ in words.section("SHIFT_TYPES")
        }
        self.rules = [
            _soft("runs_of_work_and_shifts", 15, "run", shifts=name, **run)
            for name, run in self.shifts.items()
        ]
        words.heading("FORBIDDEN_SHIFT_TYPES_SUCCESSIONS")
        for _ in self.shifts:
            first = words.word("a shift", self.shifts)
            if barred := [
                words.word("a shift", self.shifts) for _ in range(words.number("a count"))
            ]:
                self.rules.append(
                    {"kind": "pattern", "name": "succession", "sequence": [first, barred]}
                )
        self.contracts: dict[str, tuple[Any, ...]] = {
            words.word("a contract"): (
                *map(words.limits, ("assignments", "run", "run off")),
                words.number("the most weekends"),
                words.number("a flag"),
            )
            for _ in words.section("CONTRACTS")
        }
        self.nurses = {
            words.word("a nurse"): (
                words.word("a contract", self.contracts),
                [words.word("a skill", self.skills) for _ in range(words.number("a count"))],
            )
            for _ in words.section("NURSES")
        }


def _staff(scenario: _Scenario, path: Path) -> tuple[list[dict[str, Any]], list[dict[str, Any]]]:
    """The nurses with their history, and the rules of their contracts."""
    words, staff, groups = _Words(path), dict[str, Any](), dict[tuple[str, int, int], list[str]]()
    words.heading("HISTORY")
    words.number("the week")
    words.word("the scenario")
    words.heading("NURSE_HISTORY")
    for _ in scenario.nurses:
        name, done, weekends = (
            words.word("a nurse", scenario.nurses.keys() - staff),
            words.number("a count"),
            words.number("a count"),
        )
        last = words.word("a shift", [*scenario.shifts, "None"])
        same, working, off = (min(words.number("a run"), 999) for _ in range(3))
        # Of the days before its last run of one shift, it is only known that they were worked.
        other = next((each for each in scenario.shifts if each != last), last)
        before = ["off"] * off if last == "None" else [other] * (working - same) + [last] * same
        staff[name] = {"employee": name, "skills": scenario.nurses[name][1], "before": before}
        groups.setdefault((scenario.nurses[name][0], done, weekends), []).append(name)
    rules = []
    for (contract, done, weekends), who in groups.items():
        total, run, run_off, most_weekends, is_complete = scenario.contracts[contract]
        rules += [
            _soft(
                "assignments",
                20,
                "total",
                who=who,
                **{key: max(n - done, 0) for key, n in total.items()},
            ),
            _soft("runs_of_work_and_shifts", 30, "run", who=who, **run),
            _soft("runs_off", 30, "run", who=who, shifts="off", **run_off),
            _soft(
                "weekends",
                30,
                "total",
                who=who,
                measure="weekends",
                most=max(most_weekends - weekends, 0),
            ),
        ]
        halves = (["work", "off"], ["off", "work"]) if is_complete else ()
        saturdays = range(6, 7 * scenario.weeks, 7)
        rules += [
            _soft("complete_weekends", 30, "pattern", who=who, days=saturdays, sequence=each)
            for each in halves
        ]
    return [staff[name] for name in scenario.nurses], rules


def _weeks(scenario: _Scenario, paths: list[Path]) -> list[dict[str, Any]]:
    """The rules of cover, and the requests."""
    covers: dict[tuple[str, str], list[list[int]]] = {}
    rules = []
    for week, path in enumerate(paths):
        words = _Words(path)
        words.heading("WEEK_DATA")
        words.word("the scenario")
        words.heading("REQUIREMENTS")
        for _ in range(len(scenario.shifts) * len(scenario.skills)):
            key = words.word("a shift", scenario.shifts), words.word("a skill", scenario.skills)
            covers.setdefault(key, []).extend(
                [words.number("a cover"), words.number("a cover")] for _ in _DAYS
            )
        for _ in words.section("SHIFT_OFF_REQUESTS"):
            who, shift = (
                words.word("a nurse", scenario.nurses),
                words.word("a shift", [*scenario.shifts, "Any"]),
            )
            day = 7 * week + 1 + _DAYS.index(words.word("a day", _DAYS))
            rules.append(
                _soft(
                    "requests",
                    10,
                    "request",
                    who=who,
                    days=day,
                    shifts="work" if shift == "Any" else shift,
                    avoid=True,
                )
            )
    for (shift, skill), pairs in covers.items():
        least, optimal = zip(*pairs, strict=True)
        rules.append(
            {
                "kind": "cover",
                "name": "least cover",
                "shifts": shift,
                "skills": skill,
                "least": least,
            }
        )
        rules.append(_soft("cover", 30, "cover", shifts=shift, skills=skill, least=optimal))
    return rules


def read(path: Path) -> dict[str, Any] | None:
    """The keys of `FOLDER/n030w4_1_6-2-9-1`: a dataset in that folder, a history file and week files."""
    if not (found := _NAME.fullmatch(path.name)):
        return None
    dataset, history, weeks = found[1], found[2], found[3].split("-")
    if not (folder := path.parent / dataset).is_dir():
        raise InputError(f"{path}: an INRC-II instance needs its dataset's folder, {folder}.")
    scenario = _Scenario(folder / f"Sc-{dataset}.txt")
    if len(weeks) != scenario.weeks:
        raise InputError(
            f"{path}: {dataset} has {scenario.weeks} weeks, and this names {len(weeks)}."
        )
    staff, contracts = _staff(scenario, folder / f"H0-{dataset}-{history}.txt")
    return {
        "description": "An INRC-II instance, with all of its weeks known at once.",
        "dataset": dataset,
        "days": 7 * len(weeks),
        "shifts": list(scenario.shifts),
        "skills": scenario.skills,
        "staff": staff,
        "rules": [
            *contracts,
            *scenario.rules,
            *_weeks(scenario, [folder / f"WD-{dataset}-{w}.txt" for w in weeks]),
        ],
    }


def solution_files(dataset: str, grid: Grid, schedule: Schedule) -> dict[str, str]:
    """`sol-week0.txt` and so on, as the competition's validator reads them."""
    weeks: list[list[str]] = [[] for _ in range(len(grid.days) // 7)]
    for shift in schedule:
        (person, day), code = grid.cell_of(shift), grid.code_of(shift) - 1
        weeks[day // 7].append(
            f"{grid.names[person]} {_DAYS[day % 7]} {grid.families[code]} {grid.skills[code]}\n"
        )
    return {
        f"sol-week{week}.txt": f"SOLUTION\n{week} {dataset}\n\nASSIGNMENTS = {len(lines)}\n"
        + "".join(lines)
        for week, lines in enumerate(weeks)
    }


def read_solution(folder: Path, dataset: str, weeks: int) -> list[Shift]:
    """The shifts in a folder of those files."""
    shifts = []
    for week in range(weeks):
        words = _Words(path := folder / f"sol-week{week}.txt")
        words.heading("SOLUTION")
        words.word("this file's week", [str(week)])
        words.word("the dataset", [dataset])
        for _ in words.section("ASSIGNMENTS"):
            name, day = (
                words.word("a nurse"),
                7 * week + 1 + _DAYS.index(words.word("a day", _DAYS)),
            )
            code = f"{words.word('a shift')}/{words.word('a skill')}"
            shifts.append(Shift(employee=name, day=str(day), shift=code, source=str(path)))
    return shifts
