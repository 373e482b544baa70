"""`turnus ablate`."""

import warnings
from collections.abc import Sequence
from typing import Any

from turnus.commands.study import study
from turnus.errors import InputError, PluginError, TurnusWarning
from turnus.search.advice import idle_advice
from turnus.search.budget import Budget
from turnus.solving.execute import execute
from turnus.solving.instances import Source, load
from turnus.solving.settings import (
    DEFAULTS,
    AlgorithmSource,
    OperatorSource,
    configure,
    find_operator,
)
from turnus.solving.suites import Suite, suite_named, suites
from turnus.studies.report import IDLE, Study

_TRIAL = 2000
_FIRST = "fairness"  # an operator that names no state is most often written for a roster
_BY_ROLE = {
    "perturbation": "ils", "crossover": "ga", "mutation": "ga", "switch-off": "de", "switch-on": "de",
    "destroy": "alns", "rebuild": "alns", "neighbourhood": "lns",
}  # fmt: skip


def _algorithm(operator: OperatorSource, suite: Suite, given: AlgorithmSource) -> AlgorithmSource:
    return given or _BY_ROLE.get(find_operator(operator)[1].role, suite.file.algorithm)


def _fitting_suite(operator: OperatorSource, algorithm: AlgorithmSource) -> Suite:
    """The first on which a short run can use the operator, and it changes something."""
    name, faults = find_operator(operator)[0], []
    for suite in sorted(suites().values(), key=lambda each: each.name != _FIRST):
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                chosen = _algorithm(operator, suite, algorithm)
                setup = configure(load(suite.names()[0]), chosen, operators=[DEFAULTS, operator])
                counts = execute(setup, 0, Budget(evaluations=_TRIAL)).operator_counts[name]
        except (InputError, PluginError) as error:
            faults.append(f"On {suite.name}: {error}")
            continue
        if counts["tried"] > counts["unchanged"] or not counts["tried"] or setup.name == "lns":
            return suite
        faults.append(f"On {suite.name} it changes nothing.")
    is_idle = all(each.endswith("changes nothing.") for each in faults)
    advice = f" {idle_advice(find_operator(operator)[1])}" * is_idle
    raise InputError(f"{name} fits no suite, so name some instances. {' '.join(faults)}{advice}")


def ablate(
    operator: OperatorSource,
    instances: Source | Sequence[Source] = (),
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
        algorithm = _algorithm(operator, chosen, algorithm)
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
    if (idle := IDLE.format(name)) in done.notes:
        warnings.warn(f"{idle} {idle_advice(found)}", TurnusWarning, stacklevel=2)
    return done
