import pytest

from turnus import registry
from turnus.contracts.task import Task
from turnus.solving.operators import unsuitable
from turnus.testing import assert_sound


def case(name):
    """Most of the time goes to compiling the kernel whose state an operator reads."""
    is_slow = {"state", "run"} & set(registry.load("operator", name).extras)
    return pytest.param(name, marks=[pytest.mark.slow] * bool(is_slow))


@pytest.mark.parametrize("name", [*map(case, registry.names("operator"))])
def test_operator(name, problems):
    operator = registry.load("operator", name)
    served = [each for each in problems.values() if not unsuitable(operator, Task(each))]
    served.sort(key=lambda each: each.instance.name == "made-up-ward")  # it has no totals to mend
    # Each kind of state is compiled anew, so one problem stands for all that an operator serves.
    kind = type(served[0]) if "state" in operator.extras else type(problems["rosario-shifts"])
    instances = [each for each in served if type(each) is kind]
    instances = [problems["barboza-shifts"]] if "run" in operator.extras else instances
    assert assert_sound(f"operator:{name}", instances=instances, moves=60).checks
