"""`column-generation` and `lns` list only the parameters that they can use, and accept the rest."""

import inspect
import warnings
from dataclasses import dataclass

import pytest

import turnus
from decompositions import as_python  # noqa: F401
from helpers import register, solve
from turnus import InputError, TurnusWarning, parameter
from turnus.local_search import never_used
from turnus_algorithms.column_generation import ColumnGeneration
from turnus_algorithms.lns import LargeNeighbourhoodSearch
from turnus_algorithms.sa import SimulatedAnnealing

pytestmark = pytest.mark.usefixtures("as_python")
SWEEPING = {"sweep", "sweep_steps", "first_stage", "limited"}
both = pytest.mark.parametrize("name", ["lns", "column-generation"])


@dataclass(frozen=True)
class Steady(SimulatedAnnealing):
    """A plugin that has no use for a parameter which its base would tune."""

    moves_per_temperature: int = never_used(SimulatedAnnealing, "moves_per_temperature")
    own: int = parameter(1, "One of its own.")


def listed(name):
    return set(turnus.list("algorithms", name)[0]["parameters"])


def test_what_is_listed():
    assert listed("sa") - listed("lns") == SWEEPING
    assert listed("sa") - listed("column-generation") == SWEEPING | {"archive"}


@both
def test_a_sweep_is_refused_in_the_name_that_was_chosen(name):
    message = f"^{name} cannot sweep a front. These can: alns, de, ils, lahc, sa, tabu, vns.$"
    with pytest.raises(InputError, match=message):
        solve("small-ward", name, parameters={"sweep": "limit"})


def test_a_subclass_refuses_a_sweep_in_its_own_name():
    class Mine(ColumnGeneration):
        pass

    with pytest.raises(InputError, match="^Mine cannot sweep"):
        Mine(sweep="weights")


@both
def test_having_no_neighbourhood_is_refused_in_the_name_that_was_chosen(name):
    parameters = {f"free-{part}.weight": 0 for part in ("rows", "columns", "block")}
    parameters["warm_up"] = 0
    with pytest.raises(InputError, match=f"^{name} needs at least one neighbourhood"):
        solve("small-ward", name, parameters=parameters, evaluations=200)


@both
def test_settings_that_name_an_unused_parameter_still_run(name, write):
    with warnings.catch_warnings():
        warnings.simplefilter("error", TurnusWarning)
        plain = solve("small-ward", name, parameters={"sweep": "none"}, evaluations=200)
    parameters = 'parameters = { sweep = "none", sweep_steps = 3 }'
    stored = write("best.toml", f'[[algorithms]]\nname = "{name}"\n{parameters}\n')
    with pytest.warns(TurnusWarning, match="sweep_steps has no effect"):
        assert solve("small-ward", str(stored), evaluations=200).schedule == plain.schedule


@pytest.mark.parametrize("kind", [LargeNeighbourhoodSearch, ColumnGeneration, Steady])
def test_the_arguments_keep_their_places_and_defaults(kind):
    inherited = inspect.signature(SimulatedAnnealing).parameters
    own = inspect.signature(kind).parameters
    assert [each for name, each in own.items() if name in inherited] == list(inherited.values())


def test_a_plugin_can_declare_a_parameter_never_used(site):
    (site / "my_steady.py").write_text(
        "from dataclasses import dataclass\n"
        "from turnus import parameter\n"
        "from turnus.local_search import never_used\n"
        f"from turnus_algorithms.sa import SimulatedAnnealing\n{inspect.getsource(Steady)}"
    )
    register(site, "mine", algorithms="steady = my_steady:Steady")
    assert listed("steady") ^ listed("sa") == {"moves_per_temperature", "own"}
    assert not Steady.declared()["moves_per_temperature"].tune
    assert "moves_per_temperature" in Steady().unused(turnus.load("small-ward"))
    with pytest.raises(InputError, match="moves_per_temperature must be a whole number"):
        Steady(moves_per_temperature=0)


def test_only_an_inherited_parameter_can_be_never_used():
    with pytest.raises(InputError, match="sweep_steps"):
        never_used(SimulatedAnnealing, "sweep_step")
