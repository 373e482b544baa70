"""A `Struct` as Python sees it, and the memory that it lays out for compiled code."""

import gc
import weakref

import numpy as np
import pytest

from turnus.compiler.memory import address_of, fetch, store
from turnus.kernel import FloatVector, IntMatrix, Solution, Struct, zeros


class Leaf(Struct):
    count: int = 3
    share: float = 0.5
    is_on: bool = False


class Branch(Struct):
    size: int
    table: IntMatrix
    leaf: Leaf
    leaves: list[Leaf]


def words(address, count):
    return [fetch(address + 8 * place) for place in range(count)]


def new_branch(**changes):
    return Branch(**{"size": 7, "table": zeros(2, 3), "leaf": Leaf(), "leaves": []} | changes)


def test_the_memory_has_each_number_address_and_shape_in_order():
    leaves = [Leaf(), Leaf()]
    branch = new_branch(leaves=leaves)
    *first, addresses = words(branch._address, 6)
    assert first == [7, address_of(branch.table), 2, 3, branch.leaf._address]
    assert words(addresses, 2) == [leaf._address for leaf in leaves]


def test_python_and_the_memory_see_each_others_writes():
    branch = new_branch()
    store(branch._address, -4)
    branch.table = zeros(5, 1)
    assert branch.size == -4
    assert words(branch._address, 4) == [-4, address_of(branch.table), 5, 1]


def test_an_array_is_shared_unless_it_has_to_be_converted():
    table = np.arange(6).reshape(2, 3)
    assert new_branch(table=table).table is table
    converted = new_branch(table=table.T).table
    assert words(address_of(converted), 6) == [0, 3, 1, 4, 2, 5]


def test_a_solution_is_a_read_only_view():
    class Holder(Struct):
        solution: Solution

    table = zeros(1, 1)
    holder = Holder(solution=table)
    table[0, 0] = 5
    assert holder.solution[0, 0] == 5 and not holder.solution.flags.writeable


def test_all_that_the_memory_points_at_is_kept_alive():
    parts = {"table": zeros(1, 1), "leaf": Leaf(), "leaves": [Leaf()]}
    references = [weakref.ref(each) for each in (parts["table"], parts["leaf"], *parts["leaves"])]
    branch = new_branch(**parts)
    parts["leaves"].clear()
    del parts
    gc.collect()
    assert all(reference() is not None for reference in references) and len(branch.leaves) == 1


def test_a_subclass_adds_its_fields_after_those_of_its_base():
    class Twig(Leaf):
        length: int = 9

    twig = Twig(count=1)
    assert (twig.count, twig.share, twig.length) == (1, 0.5, 9)
    assert fetch(twig._address) == 1 and fetch(twig._address + 24) == 9
    assert not hasattr(Leaf(), "length")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"table": zeros(2)}, "table needs 2 axes, not 1"),
        ({"leaf": 3}, "leaf must be a Leaf, not int"),
        ({"colour": 1}, "missing or unknown fields: colour"),
    ],
)
def test_a_wrong_value_is_refused(changes, message):
    with pytest.raises(TypeError, match=message):
        new_branch(**changes)


def test_a_missing_value_is_refused():
    with pytest.raises(TypeError, match="missing or unknown fields: leaf, leaves, table"):
        Branch(size=1)


@pytest.mark.parametrize("annotation", [str, list[int], list[FloatVector], np.ndarray])
def test_a_field_that_compiled_code_could_not_read_is_refused(annotation):
    with pytest.raises(TypeError, match="a Struct field cannot be"):
        type("Bad", (Struct,), {"__annotations__": {"field": annotation}})
