"""`turnus ablate`."""

import warnings
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from turnus import registry
from turnus.commands.study import prepare, study
from turnus.contracts.operator import Operator
from turnus.diagnostics.advice import idle_advice
from turnus.errors import InputError, PluginError, TurnusWarning
from turnus.loading.suites import Suite, suite_named, suites
from turnus.loading.tasks import InstanceSource, load_task
from turnus.search.algorithm import Setup
from turnus.search.budget import Budget
from turnus.solving.execute import execute
from turnus.solving.operators import DEFAULTS, OperatorSource, find_operator
from turnus.solving.settings import AlgorithmSource, configure
from turnus.studies.jobs import cases_of, cell_of
from turnus.studies.notes import idle_note
from turnus.studies.report import Study

_TRIAL = 2000
_ALL = "all operators"
_FOR_EACH = "shifts"  # it has one objective, and many operators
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


def _cannot_go(setup: Setup, without: Callable[[], Setup], name: str) -> bool:
    """Whether an algorithm refuses to run without an operator, which is then the last of its role."""
    roles = {each.name: each.operator.role for each in setup.operators}
    if list(roles.values()).count(roles[name]) > 1:
        return False
    try:
        execute(without(), 0, Budget(evaluations=1))
    except InputError:
        return True
    return False


def _without(base: Mapping[str, Any], name: str) -> dict[str, Any]:
    return {**base, "label": f"without {name}", "parameters": {f"{name}.weight": 0}}


def _to_leave_out(
    keys: Mapping[str, Any], base: Mapping[str, Any], options: Mapping[str, Any]
) -> tuple[list[str], list[str]]:
    """The operators that can be left out on every instance, and a sentence on any that cannot."""
    source = {**keys, "algorithms": [base]}
    spec, path = prepare(source, options.get("operators", ()), options.get("data"))
    cases = cases_of(spec.instances + spec.entries(), spec, path)
    (whole,) = spec.configurations()
    setups = [cell_of(case, whole, spec, path).setup for case in cases]
    counts = Counter(each.name for setup in setups for each in setup.operators)
    shared = [name for name, count in counts.items() if count == len(setups)]

    def setup_without(name: str) -> Setup:
        parameters = {**whole.parameters, f"{name}.weight": 0}
        entry = whole.model_copy(update={"parameters": parameters})
        return cell_of(cases[0], entry, spec, path).setup

    needed = [name for name in shared if _cannot_go(setups[0], partial(setup_without, name), name)]
    local = [name for name in counts if name not in shared]
    sentences = []
    if needed:
        sentences.append(f"{setups[0].name} cannot run without {', '.join(needed)}.")
    if local:
        sentences.append(f"Not left out, since only some instances have them: {', '.join(local)}.")
    names = [name for name in shared if name not in needed]
    if not names:
        raise InputError(" ".join([f"{setups[0].name} has no operator to leave out.", *sentences]))
    return names, sentences


def _of_each(
    keys: Mapping[str, Any], algorithm: AlgorithmSource, options: Mapping[str, Any]
) -> dict[str, Any]:
    """The keys of a study that leaves out each operator in turn."""
    base = {"name": algorithm, "label": _ALL}
    with warnings.catch_warnings(action="ignore"):  # the study itself will give them
        names, sentences = _to_leave_out(keys, base, options)
    for sentence in sentences:
        warnings.warn(sentence, TurnusWarning, stacklevel=3)
    return {
        "name": "ablation-of-each",
        "description": " ".join(["The operators, and each left out in turn.", *sentences]),
        "algorithms": [base, *(_without(base, name) for name in names)],
        "control": _ALL,
        "effects": True,
    }


def _of_one(operator: OperatorSource, algorithm: AlgorithmSource) -> dict[str, Any]:
    """The keys of a study of the default operators with one more, and without it."""
    name, _ = find_operator(operator)
    base = {"name": algorithm, "operators": [DEFAULTS, operator]}
    return {
        "name": f"ablation-{name}",
        "description": f"The default operators, with and without {name}.",
        "algorithms": [base | {"label": f"with {name}"}, _without(base, name)],
    }


def _suite_for(
    name: str | None, operators: Sequence[OperatorSource], algorithm: AlgorithmSource
) -> tuple[Suite, AlgorithmSource]:
    """The named suite, or else one that the first of some operators fits; and the algorithm."""
    operators = [each for each in operators if each != DEFAULTS]
    if not operators:
        suite = suite_named(name or _FOR_EACH)
        return suite, algorithm or suite.file.algorithm
    suite = suite_named(name) if name else _fitting_suite(operators[0], algorithm)
    _, found = find_operator(operators[0])
    return suite, _algorithm(found, suite, algorithm)


def ablate(
    operator: OperatorSource | None = None,
    instances: InstanceSource | Sequence[InstanceSource] = (),
    algorithm: AlgorithmSource = None,
    *,
    each: bool = False,
    suite: str | None = None,
    seeds: int = 10,
    time: float | None = None,
    evaluations: int | None = None,
    **options: Any,
) -> Study:
    """Test whether an operator helps: a study of the default operators with it, and without.

    Args:
        operator: A name, `file.py:function`, or a function. With `each`, there is none.
        instances: One or several. By default, the tuning half of a suite that the operator fits.
        algorithm: As in `solve`. On a suite, the default is one that uses the operator's role.
        each: Leave out each of the algorithm's operators in turn. The table "Effects" has the outcome.
        suite: The name of the suite to use.
        seeds: The runs of each side on each instance.
        time: Seconds for each run. With no budget it is 1, so that a slow operator pays for its time.
        evaluations: A budget that repeats exactly.
        **options: Those of `study`.
    """
    if each == (operator is not None):
        raise InputError("Name one operator to test, or ask with --each for all of them in turn.")
    keys: dict[str, Any] = {
        "instances": instances if isinstance(instances, list | tuple) else [instances],
        "seeds": seeds,
        "seconds": 1 if time is None and evaluations is None else time,
        "evaluations": evaluations,
    }
    where = ""
    if suite or not keys["instances"]:
        named = options.get("operators", ()) if operator is None else [operator]
        chosen, algorithm = _suite_for(suite, named, algorithm)
        keys |= {"suite": chosen.name, "half": "tuning"}
        where = f" On the tuning half of the suite {chosen.name}; --suite chooses another."
    if operator is None:
        keys |= _of_each(keys, algorithm, options)
    else:
        keys |= _of_one(operator, algorithm)
    keys["description"] += where
    done = study(keys, **options)
    if operator is not None:
        name, found = find_operator(operator)
        if name in done.idle_operators:
            warnings.warn(f"{idle_note(name)} {idle_advice(found)}", TurnusWarning, stacklevel=2)
    return done
