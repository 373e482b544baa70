"""Each baseline does what its paper says, where plain descent would do otherwise.

The searches run as Python on a few cells. Their operators follow a script, and note each solution
that they are shown.
"""

import itertools
from collections import Counter

import pytest

import turnus
from helpers import solve
from turnus.compiler.routine import is_all_plain
from turnus.kernel import Struct

pytestmark = pytest.mark.filterwarnings("ignore:.*(outlasts the run|never changed anything)")


@pytest.fixture(autouse=True)
def without_compiling():
    token = is_all_plain.set(True)
    yield
    is_all_plain.reset(token)


class Nothing(Struct):
    unused: int = 0


class Landscape(turnus.Problem):
    """One row. `cost` is a function of its cells, and `priced` has every solution that a move made."""

    def __init__(self, cost, starts=((0,),), broken=()):
        super().__init__(turnus.Instance())
        self.cost = cost
        self.broken = broken
        self.columns = len(starts[0])
        self.starts = itertools.cycle(starts)
        self.priced = []

    def space(self):
        return turnus.Space(1, [0] * self.columns, [9999] * self.columns)

    def construct(self, rng):
        return [next(self.starts)]

    def decode(self, solution):
        return [turnus.Shift(day=str(value)) for value in solution[0]]

    def evaluate(self, schedule):
        cells = [int(shift.day) for shift in schedule]
        violations = [turnus.Violation("rule", "broken")] if cells[0] in self.broken else []
        return turnus.Evaluation({"cost": self.cost(*cells)}, violations)

    def rules(self):
        return [turnus.Rule("rule", 1, 0.001)]

    def kernel(self, rows):
        def load(solution, score, state):
            score.objectives[0] = self.cost(*solution[0].tolist())
            score.set(0, int(solution[0, 0] in self.broken))

        def update(move, score, state):
            self.priced.append(move.after[0].tolist())
            load(move.after, score, state)

        return turnus.Kernel(Nothing(), load, update)


def stepping(seen, step=1, role="move", name="step"):
    """An operator that adds to the first cell."""

    def function(solution, move, rng):
        seen.append(int(solution[0, 0]))
        move.set(0, 0, solution[0, 0] + step)

    function.__name__ = name
    return turnus.operator(role=role)(function)


def walk(algorithm, cost, proposals, start=(0,), **parameters):
    """The solution after each of some proposals. Each is a value, or a value for each cell."""
    seen = []
    script = iter([*proposals, proposals[-1]])

    def scripted(solution, move, rng):
        seen.append(tuple(solution[0].tolist()))
        proposal = next(script)
        for column, value in enumerate(proposal if len(start) > 1 else [proposal]):
            move.set(0, column, value)

    options = {"operators": [scripted], "evaluations": len(proposals) + 1}
    solve(Landscape(cost, [start]), algorithm, parameters=parameters, **options)
    return seen[1:] if len(start) > 1 else [value for (value,) in seen[1:]]


def test_descent_never_climbs():
    assert walk("descent", float, [4, 9, 2, 5, 5], (10,)) == [4, 4, 2, 2, 2]


def test_late_acceptance_climbs_to_what_it_had_so_many_moves_ago():
    # The first 5 is set against the 4 of three moves before, and the second against the 9.
    assert walk("lahc", float, [4, 9, 2, 5, 5], (10,), length=3) == [4, 9, 2, 2, 5]
    assert walk("lahc", float, [4, 9, 2, 5, 5], (10,), length=1) == [4, 4, 2, 2, 2]


def test_tabu_search_takes_the_best_of_its_sample_although_it_is_worse():
    assert walk("tabu", float, [7, 3, 5], sample=3) == [0, 0, 3]


def test_a_tabu_move_is_refused_until_its_tenure_ends():
    path = walk("tabu", float, [1] + [0] * 9, sample=1, tenure=4)
    assert 4 <= path.index(0) - 1 <= 8


def test_a_value_stays_tabu_when_its_cell_moves_on():
    assert walk("tabu", float, [1, 2, 0], sample=1, tenure=4) == [1, 2, 2]


@pytest.mark.parametrize(("cost", "end"), [(4, (0, 1)), (5.5, (1, 1))])
def test_a_tabu_move_is_taken_only_for_a_new_best(cost, end):
    costs = {(0, 0): 5, (1, 0): 6, (1, 1): 7, (0, 1): cost}
    proposals = [(1, 0), (1, 1), (0, 1)]
    path = walk("tabu", lambda *cells: costs[cells], proposals, (0, 0), sample=1, tenure=9)
    assert path == [(1, 0), (1, 1), end]


def shown_to_vns(cost, evaluations):
    seen = []
    options = {"operators": [stepping(seen)], "evaluations": evaluations}
    solve(Landscape(cost), "vns", parameters={"patience": 1, "largest": 3}, **options)
    return seen


def test_a_shake_grows_with_each_failure_and_then_begins_again():
    # Each group is a shake from the incumbent, and last the one move of a descent that fails.
    assert shown_to_vns(float, 12) == [0, *(0, 1), *(0, 1, 2), *(0, 1, 2, 3), *(0, 1)]


def test_a_gain_moves_the_incumbent_and_returns_to_the_least_shake():
    costs = [5, 8, 9, 1, 6, 7, 8]
    seen = shown_to_vns(costs.__getitem__, 12)
    assert seen == [0, *(0, 1), *(0, 1, 2, 3), *(3, 4), *(3, 4, 5)]


def test_the_descent_of_vns_returns_to_its_first_neighbourhood_after_a_gain():
    first, second = [], []
    operators = [stepping(first, 1, name="first"), stepping(second, 2, name="second")]
    costs = [5, 9, 4, 9, 9]
    options = {"operators": operators, "evaluations": 4, "parameters": {"patience": 2}}
    solve(Landscape(costs.__getitem__), "vns", **options)
    assert (first, second) == ([0, 2], [0, 2])


@pytest.mark.parametrize(
    ("parameters", "starts"),
    [
        ({"acceptance": "better"}, [0, 1, 2, 3, 1]),
        ({"acceptance": "always"}, [0, 1, 3, 6, 7]),
        ({"acceptance": "threshold", "threshold": 1}, [0, 1, 3, 4, 2]),
    ],
)
def test_ils_perturbs_harder_after_each_failure_from_the_optimum_that_it_accepts(
    parameters, starts
):
    descents = []
    operators = [stepping(descents), stepping([], role="perturbation", name="kick")]
    levels = {"patience": 1, "levels": 3, "tries_per_level": 1}
    solve(
        Landscape(float), "ils", operators=operators, evaluations=12, parameters=levels | parameters
    )
    assert descents == starts


def run_alns(problem, destroyers, evaluations, **parameters):
    idle = turnus.operator(role="rebuild")(lambda solution, move, rng: None)
    parameters = {"tries": 1, "local_search": 0, "temperature": 0} | parameters
    options = {"operators": [*destroyers, idle], "evaluations": evaluations}
    return solve(problem, "alns", parameters=parameters, **options)


@pytest.mark.parametrize(("reaction", "least", "most"), [(1, 0.75, 1), (0, 0.4, 0.6)])
def test_the_weights_of_alns_follow_success(reaction, least, most):
    good, bad = [], []
    destroyers = [stepping(good, -1, "destroy", "good"), stepping(bad, 1, "destroy", "bad")]
    run_alns(Landscape(float, [(5000,)]), destroyers, 600, reaction=reaction)
    assert least < len(good) / (len(good) + len(bad)) < most


@pytest.mark.parametrize(("temperature", "last"), [(0, 0), (1e9, 4)])
def test_alns_accepts_a_worse_solution_as_annealing_does(temperature, last):
    seen = []
    run_alns(Landscape(float), [stepping(seen, role="destroy")], 10, temperature=temperature)
    assert seen[-1] == last


@pytest.mark.parametrize(("excursion", "path"), [(1, [9, 8, 7, 8, 7]), (9, [9, 8, 7, 6, 5])])
def test_alns_returns_from_too_long_an_infeasible_excursion(excursion, path):
    seen = []
    problem = Landscape(float, [(9,)], broken=range(8))
    run_alns(problem, [stepping(seen, -1, "destroy")], 10, excursion=excursion)
    assert seen == path


POPULATION = [(1000,), (2000,), (2100,), (2110,)]
ONLY_DIFFERENCES = {"population": 4, "local_search": 0, "redraw-genes.weight": 0}
ONLY_DIFFERENCES |= {"CR": 1, "CR_decay": 0, "F": 0.5, "F_decay": 0}


def test_a_trial_of_de_is_a_third_plus_a_scaled_difference_and_replaces_a_worse_target():
    def cost(value):
        return abs(value - 2050)

    problem = Landscape(cost, POPULATION)
    solve(problem, "de", evaluations=12, parameters=ONLY_DIFFERENCES)
    population = [value for (value,) in POPULATION]
    outcomes = Counter()
    assert len(problem.priced) >= 8
    for turn, (trial,) in enumerate(problem.priced):
        target = turn % 4
        others = population[:target] + population[target + 1 :]
        mutants = [a + 0.5 * (b - c) for a, b, c in itertools.permutations(others)]
        assert min(abs(trial - mutant) for mutant in mutants) <= 1
        is_kept = cost(trial) <= cost(population[target])
        outcomes[is_kept] += 1
        if is_kept:
            population[target] = trial
    assert outcomes[True] and outcomes[False]


def test_the_rates_of_de_halve_over_the_generations():
    rates = []

    @turnus.operator(role="mutation")
    def note(solution, move, rng):
        rates.append(move.rate)

    parameters = {"population": 4, "generations": 3, "ME": 0.4, "ME_decay": 3}
    solve(Landscape(float, POPULATION), "de", operators=[note], parameters=parameters)
    assert rates == pytest.approx([0.4] * 4 + [0.2] * 4 + [0.1] * 4)


@pytest.mark.slow  # pymoo takes a second to load
def test_ga_mates_the_fitter_and_joins_what_two_parents_have():
    matings = []

    @turnus.operator(role="crossover")
    def take_second(solution, move, rng, parents):
        matings.append((sum(solution[0].tolist()), sum(parents.get(0)[0].tolist())))
        move.set(0, 1, parents.get(0)[0, 1])

    starts = [(0, 50), (50, 0)] * 5 + [(60 + n, 60 + n) for n in range(10)]
    parameters = {"population": 20, "local_search": 0, "crossover": 1, "redraw-genes.weight": 0}
    problem = Landscape(lambda *cells: sum(cells), starts)
    result = solve(problem, "ga", operators=[take_second], evaluations=100, parameters=parameters)
    first_parents = [cost for pair in matings[:20] for cost in pair]
    assert first_parents.count(50) > 0.65 * len(first_parents)  # a tournament of two gives 3 in 4
    assert max(matings[-1]) <= 50  # only the fittest survive
    assert result.objectives["cost"] == 0  # with no mutation, only two parents can give that
