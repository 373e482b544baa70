"""A task and its view, without any search."""

import pickle

import numpy as np
import pytest

import turnus
from turnus import InputError, Problem, rule
from turnus.contracts.task import Task
from turnus.contracts.view import TaskView, task_of, view_of
from turnus.kernel import Random
from turnus.loading.starts import started
from turnus.loading.tasks import load_task
from turnus.solving.settings import configure


@rule(objective="nights", weight=2)
def nights(row):
    return (row == 3).sum()


@rule
def nobody_on_day_two(column, number):
    return column.sum() if number == 1 else 0


class Pair(Problem):
    """It has no `encode`."""

    def space(self):
        return turnus.Space(2, [0], [3])

    def decode(self, solution):
        return [turnus.Shift(day="1", shift=str(cell)) for cell in solution[:, 0]]

    def evaluate(self, schedule):
        return turnus.Evaluation({"cost": sum(int(shift.shift) for shift in schedule)})


def constructed(task):
    return task.decode(task.construct(Random.seeded(1)))


def test_the_view_answers_for_every_method_of_a_problem():
    methods = {name for name, each in vars(Problem).items() if callable(each) and name[0] != "_"}
    # Only a task's own problem is ever re-planned, and the others are of the class.
    assert methods - vars(TaskView).keys() == {"replanned", "instance_model"}


def test_with_nothing_added_the_view_is_the_problem_itself(problems):
    ward = problems["small-ward"]
    assert view_of(Task(ward)) is ward
    assert task_of(ward).source.instance == "small-ward"


def test_own_rules_add_their_objectives_and_name_the_person_or_the_day(problems):
    task = Task(problems["small-ward"], (nights, nobody_on_day_two))
    solution = task.space().blank()
    solution[1, :2] = 3
    evaluation = task.evaluate(task.decode(solution))
    own = [each for each in evaluation.violations if each.rule in ("nights", "nobody_on_day_two")]
    assert [each.name for each in task.objectives] == ["cost", "nights"]
    assert evaluation.objectives["nights"] == 4 and task.bounds["nights"] == 0
    assert [(each.message, each.hard, each.employee, each.days) for each in own] == [
        ("B breaks it by 2", False, "B", ()),
        ("day 2 breaks it by 3", True, "", ("2",)),
    ]


def test_without_encode_only_a_decoded_schedule_can_be_judged():
    view = turnus.load(Pair(turnus.Instance()), rules=[nights])
    schedule = view.decode(np.array([[3], [1]]))
    assert view.evaluate(schedule).objectives == {"cost": 4, "nights": 2}
    with pytest.raises(InputError, match="encode"):
        view.evaluate(list(schedule))


def test_an_own_rule_withholds_the_program_and_the_algorithm_that_needs_it():
    plain = turnus.load("barboza-preferences")
    view = turnus.load(plain, rules=[nights])
    assert (plain.algorithm, view.algorithm) == ("exact", "sa")
    assert view.program() is None and view.solve_directly() is None
    assert view.matching is plain.matching
    assert task_of(pickle.loads(pickle.dumps(turnus.load("small-ward")))).source is not None


def test_what_a_script_sets_on_a_view_is_heeded():
    view = turnus.load("small-ward", rules=[nights])
    view.algorithm = "tabu"
    view.operators = {"reassign": 1}
    setup = configure(load_task(view))
    assert (setup.name, [each.name for each in setup.operators]) == ("tabu", ["reassign"])


def test_a_default_algorithm_that_the_problem_itself_cannot_serve_is_an_error():
    pair = Pair(turnus.Instance())
    pair.algorithm = "exact"
    with pytest.raises(InputError, match="exact needs an integer program"):
        configure(Task(pair))


def test_a_roster_s_figure_is_given_the_breaches_of_own_rules(problems, monkeypatch):
    drawn = []
    monkeypatch.setattr(
        "turnus_problems.roster.base.roster_sections", lambda *given: drawn.append(given[2]) or []
    )
    for name in ("small-ward", "silva-team-a", "santos-14"):
        task = Task(problems[name], (nobody_on_day_two,))
        task.report(task.decode(task.space().blank() + 1))
        assert "nobody_on_day_two" in {each.rule for each in drawn.pop()}


def test_a_start_is_divided_among_the_parts():
    task = load_task("rosario-shifts")
    schedule = constructed(task)
    parts = started(task, schedule, None, None).parts
    shares = [constructed(part) for part in parts]
    assert [{shift.day for shift in share} for share in shares] == [
        {"weekday"},
        {"saturday"},
        {"sunday"},
    ]
    assert [shift for share in shares for shift in share] == schedule


def test_own_rules_keep_the_parts_together():
    task = load_task("rosario-shifts", rules=[nights])
    assert task.parts == (task,) and len(task.problem.parts()) == 3
