"""`turnus.as_pymoo`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from turnus.compiler.routine import forget_addresses
from turnus.contracts.parameter import Parameter
from turnus.evolution import PymooProblem, Variation
from turnus.loading.rules import RuleSource
from turnus.loading.tasks import InstanceSource, TablePath, load_task
from turnus.search.algorithm import Algorithm
from turnus.search.budget import Budget
from turnus.search.run import Run
from turnus.solving.operators import OperatorSource
from turnus.solving.settings import configure


@dataclass(frozen=True)
class _Script(Algorithm):
    """Stands for the user's own pymoo script, so that the run has a genetic algorithm's operators."""

    roles = ("crossover", "mutation", "move")
    operators: ClassVar[Mapping[str, float]] = {"row-crossover": 1, "redraw-genes": 1}

    def weight_steps(self) -> None:
        return None

    def search(self, run: Run) -> None:
        raise NotImplementedError


def as_pymoo(
    instance: InstanceSource,
    *,
    operators: Sequence[OperatorSource] = (),
    parameters: Mapping[str, Any] | None = None,
    penalty: float | None = None,
    demand: TablePath = None,
    shifts: TablePath = None,
    staff: TablePath = None,
    rules: Sequence[RuleSource] = (),
) -> PymooProblem:
    """An instance as a pymoo `Problem`, which evaluates a population on the compiled kernel.

    Its methods `sampling`, `crossover`, `mutation` and `repair` give ours in pymoo's form, and
    `recheck` turns pymoo's result into schedules.

    Args:
        instance: As in `load`.
        operators: As in `solve`.
        parameters: Those of the operators.
        penalty: The cost of a unit of violation, in place of the constraint, for an algorithm such as
            MOEA/D that takes none.
        demand: As in `load`.
        shifts: As in `load`.
        staff: As in `load`.
        rules: As in `load`.
    """
    if penalty is not None:
        penalty = Parameter(None, low=0).check("penalty", penalty)
    tables = {"demand": demand, "shifts": shifts, "staff": staff}
    task = load_task(instance, tables=tables, rules=rules)
    setup = configure(task, _Script, operators=operators, parameters=parameters)
    forget_addresses()
    run = Run(setup, 0, Budget())
    return PymooProblem(Variation(run), penalty)
