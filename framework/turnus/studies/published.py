"""Other people's results, as columns of a study: their figures, their schedules, or a suite's own."""

import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path

from turnus.contracts.evaluation import Evaluation
from turnus.contracts.view import view_of
from turnus.errors import InputError, TurnusWarning, unknown
from turnus.files.reading import some, warn
from turnus.files.table import read_table
from turnus.files.text import fold
from turnus.files.values import parse_number
from turnus.loading.known import known_of
from turnus.loading.suites import Suite, SuiteColumn, suite_named
from turnus.studies.jobs import Case, placed
from turnus.studies.manifest import Front, Published
from turnus.studies.spec import PublishedEntry, StudySpec
from turnus.studies.table_keys import reading_by_keys

_COLUMNS = {
    "instance": ("name",),
    "value": ("cost", "objective", "result", "mean", "hypervolume"),
    "run": ("seed",),
}
_INFEASIBLE = ("infeasible", "not feasible", "inf", "no solution")
_NOT_REPORTED = ("", "-", "--", "\u2013", "\u2014", "n/a", "na", "nan", "none")
_TABLES = (".csv", ".tsv", ".xlsx", ".xml")


def _cases_by_name(cases: Sequence[Case]) -> dict[str, Case]:
    """Each instance under its label, its own name and its file's name, without case.

    Labels come first. Another name that two instances share stands for neither.
    """
    others: dict[str, list[Case]] = {}
    for case in cases:
        names = {case.task.problem.instance.name}
        if case.task.source and not (case.task.source.tables or case.task.source.rules):
            names.add(Path(case.task.source.instance).name)
        for name in set(map(fold, names)):
            others.setdefault(name, []).append(case)
    by_name = {name: found[0] for name, found in others.items() if len(found) == 1}
    return by_name | {fold(case.label): case for case in cases}


def _value(text: str) -> float | None:
    if fold(text) in _INFEASIBLE:
        return None
    try:
        return parse_number(text)
    except ValueError as error:
        raise ValueError(
            f"{error}; for a run with no feasible schedule, write infeasible"
        ) from None


def _from_figures(path: Path, cases: Sequence[Case]) -> dict[str, tuple[float | None, ...]]:
    """The values of a table that has a row for each run."""
    by_name = _cases_by_name(cases)
    values: dict[str, list[float | None]] = {}
    strangers: dict[str, None] = {}
    blanks: dict[str, None] = {}
    for row in read_table(path).records(_COLUMNS, ("instance", "value")):
        name = row["instance"]
        if not name.text:
            raise name.error("each row needs the name of its instance")
        case = by_name.get(fold(name.text)) or by_name.get(fold(Path(name.text).stem))
        if case is None:
            strangers[name.text] = None
        elif fold(row["value"].text) in _NOT_REPORTED:
            blanks[name.text] = None
        elif len(case.task.objectives) > 1 and case.reference_point is None:
            raise name.error(
                f"{case.label} has several objectives, so its value is a hypervolume, which depends on "
                "its reference point. Give the study that as reference_point, or give the schedules"
            )
        else:
            values.setdefault(case.label, []).append(row["value"].parse(_value))
    if not values:
        labels = some([case.label for case in cases])
        raise InputError(f"{path}: no row has a value for an instance of this study: {labels}.")
    if strangers:
        warn(
            path,
            f"ignored the rows of instances that are not in this study: {some(list(strangers))}",
        )
    if blanks:
        warn(
            path,
            f"a row without a value is taken as not reported, on {some(list(blanks))}. For a run with "
            "no feasible schedule, write infeasible",
        )
    return {label: tuple(own) for label, own in values.items()}


def _case_of(path: Path, by_name: dict[str, Case]) -> Case | None:
    """The instance that a file is named after: `NAME`, `NAME.csv`, or `NAME.anything.csv`."""
    name = fold(path.name)
    while name and name not in by_name:
        name = name.rpartition(".")[0]
    return by_name.get(name)


def _schedules_in(path: Path, case: Case) -> list[Path]:
    """A folder holds several schedules, or is a run of ours, or is one in a benchmark's own form."""
    if not path.is_dir():
        return [path]
    if (path / "run.json").is_file():
        front = sorted(path.glob("front/*.csv")) if len(case.task.objectives) > 1 else []
        return front or [path / "schedule.csv"]
    tables = [each for each in sorted(path.iterdir()) if each.suffix.lower() in _TABLES]
    return tables or [path]


def _rechecked(path: Path, case: Case) -> Evaluation:
    evaluation = case.task.evaluate(case.task.problem.read_schedule(path))
    if not evaluation.feasible:
        breach = next(each for each in evaluation.violations if each.hard)
        warn(path, f"this counts as infeasible, since it breaks '{breach.rule}': {breach.message}")
    return evaluation


def _front(case: Case, evaluations: Sequence[Evaluation]) -> Front:
    names = [objective.name for objective in case.task.objectives]
    feasible = [each for each in evaluations if each.feasible]
    return tuple(tuple(float(each.objectives[name]) for name in names) for each in feasible)


def _from_schedules(column: Published, folder: Path, cases: Sequence[Case]) -> Published:
    """Each schedule is a run. On several objectives, an instance's schedules together are one front."""
    if not folder.is_dir():
        raise InputError(f"{folder}: there is no such folder.")
    by_name = _cases_by_name(cases)
    evaluations: dict[Case, list[Evaluation]] = {}
    strangers = []
    for path in sorted(folder.iterdir()):
        case = _case_of(path, by_name)
        if case is not None:
            found = [_rechecked(each, case) for each in _schedules_in(path, case)]
            evaluations.setdefault(case, []).extend(found)
        elif not path.name.startswith("."):
            strangers.append(path.name)
    if not evaluations:
        raise InputError(
            f"{folder}: nothing here is named after an instance of this study, as {cases[0].label}.csv "
            "would be."
        )
    if strangers:
        warn(
            folder, f"ignored what is not named after an instance of this study: {some(strangers)}"
        )
    values = {}
    fronts = {}
    for case, found in evaluations.items():
        first, *others = case.task.objectives
        if others:
            fronts[case.label] = (_front(case, found),)
        else:
            values[case.label] = tuple(
                float(each.objectives[first.name]) if each.feasible else None for each in found
            )
    return column.model_copy(update={"rechecked": True, "values": values, "fronts": fronts})


def _from_entry(entry: PublishedEntry, folder: Path, cases: Sequence[Case]) -> Published:
    column = Published(label=entry.label, seconds=entry.seconds, source=entry.source)
    with reading_by_keys(entry.columns, entry.encoding):
        if entry.schedules is not None:
            return _from_schedules(column, folder / entry.schedules, cases)
        values = _from_figures(folder / str(entry.file), cases)
    return column.model_copy(update={"values": values})


def _chosen(suite: Suite, literature: bool | str | Sequence[str]) -> list[SuiteColumn]:
    columns = {each.label: each for each in suite.file.published}
    if isinstance(literature, bool):
        return [each for each in columns.values() if each.usual and literature]
    if literature == "all":
        return list(columns.values())
    for label in literature:
        if label not in columns:
            raise unknown(f"published column of {suite.name}", label, columns)
    return [columns[label] for label in literature]


def _on_instances(column: SuiteColumn, label_of: Mapping[str, str]) -> Published:
    """A suite's column on some of its instances. If their time limits differ, it has the longest."""
    names = [name for name in column.values if name in label_of]
    source = column.source
    seconds = column.seconds
    if isinstance(seconds, dict):
        limits = sorted({seconds[name] for name in names})
        if len(limits) > 1:
            source += (
                f". Its time limit is from {limits[0]:,g} to {limits[-1]:,g} s, by the instance"
            )
        seconds = max(limits, default=None)
    values: dict[str, tuple[float | None, ...]] = {}
    for name in names:
        values[label_of[name]] = (column.values[name],)
    return Published(label=column.label, seconds=seconds, source=source, values=values)


def _from_suite(spec: StudySpec, cases: Sequence[Case]) -> list[Published]:
    """The suite's own columns, on the instances whose data is that which they were found on."""
    if spec.suite is None or not suite_named(spec.suite).is_public:
        return []
    suite = suite_named(spec.suite)
    label_of: dict[str, str] = {}
    changed = []
    for case in cases:
        known = known_of(view_of(case.task), bundled_only=True)
        if known and known.name in suite.names():
            label_of.setdefault(known.name, case.label)
        elif case.label in suite.names():
            changed.append(case.label)
    if changed:
        warnings.warn(
            f"The data or the rules of {some(changed)} are not those of the benchmark {suite.name}, so "
            "its best known values and published results are not used there.",
            TurnusWarning,
            stacklevel=2,
        )
    return [_on_instances(column, label_of) for column in _chosen(suite, spec.literature)]


def published_columns(
    spec: StudySpec, path: Path, cases: Sequence[Case], labels: Sequence[str]
) -> tuple[Published, ...]:
    """All that a study sets beside its own configurations, which have the `labels`."""
    columns = []
    for entry in spec.published:
        with placed(path, f"published '{entry.label}'"):
            columns.append(_from_entry(entry, path.parent, cases))
    with placed(path, "literature"):
        columns += [each for each in _from_suite(spec, cases) if each.values]
    taken = list(labels)
    for column in columns:
        if column.label in taken:
            raise InputError(f"{path}: two columns have the label '{column.label}'. Rename one.")
        taken.append(column.label)
    return tuple(columns)
