"""`turnus ablate`."""

import warnings
from collections.abc import Sequence
from typing import Any

from turnus import registry
from turnus.commands.study import study
from turnus.contracts.operator import Operator
from turnus.diagnostics.advice import idle_advice
from turnus.errors import InputError, PluginError, TurnusWarning
from turnus.loading.suites import Suite, suite_named, suites
from turnus.loading.tasks import InstanceSource, load_task
from turnus.search.budget import Budget
from turnus.solving.execute import execute
from turnus.solving.operators import DEFAULTS, OperatorSource, find_operator
from turnus.solving.settings import AlgorithmSource, configure
from turnus.studies.notes import idle_note
from turnus.studies.report import Study

_TRIAL = 2000
_FIRST = "fairness"  # an operator that names no state is most often written for a roster


def _algorithm(operator: Operator, suite: Suite, given: AlgorithmSource) -> AlgorithmSource:
    """The user's algorithm, or the usual one for the operator's role, or else the suite's."""
    if given:
        return given
    for name, algorithm in registry.load_all("algorithm").items():
        if operator.role in vars(algorithm).get("usual_for", ()):
            return name
    return suite.file.algorithm


def _changes_something(source: OperatorSource, suite: Suite, algorithm: AlgorithmSource) -> bool:
    """Try an operator in a short run on a suite's first instance."""
    name, operator = find_operator(source)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        task = load_task(suite.names()[0])
        chosen = _algorithm(operator, suite, algorithm)
        setup = configure(task, chosen, operators=[DEFAULTS, source])
        counts = execute(setup, 0, Budget(evaluations=_TRIAL)).operator_counts[name]
    if operator.role == "neighbourhood":  # it only marks cells, which the counts do not see
        return True
    return counts["tried"] == 0 or counts["tried"] > counts["unchanged"]


def _fitting_suite(source: OperatorSource, algorithm: AlgorithmSource) -> Suite:
    """The first suite on which a short run can use the operator, and it changes something."""
    name, operator = find_operator(source)
    reasons = []
    has_failed = False
    generated = [suite for suite in suites().values() if not suite.is_public]
    for suite in sorted(generated, key=lambda each: each.name != _FIRST):
        try:
            if _changes_something(source, suite, algorithm):
                return suite
            reasons.append(f"On {suite.name} it changes nothing.")
        except (InputError, PluginError) as error:
            reasons.append(f"On {suite.name}: {error}")
            has_failed = True
    if not has_failed:
        reasons.append(idle_advice(operator))
    public = ", ".join(suite.name for suite in suites().values() if suite.is_public)
    raise InputError(
        f"{name} fits no generated suite, so name some instances, or with --suite a public one: "
        f"{public}. {' '.join(reasons)}"
    )


def ablate(
    operator: OperatorSource,
    instances: InstanceSource | Sequence[InstanceSource] = (),
    algorithm: AlgorithmSource = None,
    *,
    suite: str | None = None,
    seeds: int = 10,
    time: float | None = None,
    evaluations: int | None = None,
    **options: Any,
) -> Study:
    """Test whether an operator helps: a study of the default operators with it, and without.

    Args:
        operator: A name, `file.py:function`, or a function.
        instances: One or several. By default, the tuning half of a suite that the operator fits.
        algorithm: As in `solve`. On a suite, the default is one that uses the operator's role.
        suite: The name of the suite to use.
        seeds: The runs of each side on each instance.
        time: Seconds for each run. With no budget it is 1, so that a slow operator pays for its time.
        evaluations: A budget that repeats exactly.
        **options: Those of `study`.
    """
    name, found = find_operator(operator)
    where: dict[str, Any] = {
        "instances": instances if isinstance(instances, list | tuple) else [instances]
    }
    description = f"The default operators, with and without {name}."
    if suite or not where["instances"]:
        chosen = suite_named(suite) if suite else _fitting_suite(operator, algorithm)
        algorithm = _algorithm(found, chosen, algorithm)
        where |= {"suite": chosen.name, "half": "tuning"}
        description += f" On the tuning half of the suite {chosen.name}; --suite chooses another."
    both = {"name": algorithm, "operators": [DEFAULTS, operator]}
    spec = where | {
        "name": f"ablation-{name}",
        "description": description,
        "seeds": seeds,
        "seconds": 1 if time is None and evaluations is None else time,
        "evaluations": evaluations,
        "algorithms": [
            both | {"label": f"with {name}"},
            both | {"label": f"without {name}", "parameters": {f"{name}.weight": 0}},
        ],
    }
    done = study(spec, **options)
    if name in done.idle_operators:
        warnings.warn(f"{idle_note(name)} {idle_advice(found)}", TurnusWarning, stacklevel=2)
    return done
