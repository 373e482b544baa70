import numpy as np
import pytest

from turnus.kernel import Move, Random, zeros
from turnus.kernel.move import BadEditError, FractionError

ROWS = 5
COLUMNS = 4


def new_move(optional_rows=False):
    return Move.on(zeros(ROWS, COLUMNS), zeros(COLUMNS), np.array([1, 3, 3, 3]), optional_rows)


def edit_at_random(move, after, rng):
    """Makes the same edits in a move and in a plain array, and returns the cells that changed."""
    edited = []
    for _ in range(rng.integers(6)):
        row = rng.integers(ROWS)
        column = rng.integers(COLUMNS)
        value = rng.integers(move.upper[column] + 1)
        if after[row, column] != value:
            edited.append((row, column))
        after[row, column] = value
        move.set(row, column, value)
    return edited


@pytest.mark.parametrize("seed", range(5))
def test_a_move_follows_two_plain_arrays(seed):
    rng = np.random.default_rng(seed)
    move = new_move()
    before = zeros(ROWS, COLUMNS)
    for _ in range(60):
        after = before.copy()
        edited = edit_at_random(move, after, rng)
        assert (move.before == before).all() and (move.after == after).all()
        assert move.edit_count == len(edited)
        assert sorted(move.changed_rows()) == sorted({row for row, _ in edited})
        for row in move.changed_rows():
            columns = [column for own, column in edited if own == row]
            assert (move.first_column[row], move.last_column[row]) == (min(columns), max(columns))
        if rng.random() < 0.5:
            move.commit()
            before = after
        else:
            move.discard()


@pytest.mark.parametrize("seed", range(5))
def test_copying_only_the_changed_rows_gives_the_whole_solution(seed):
    rng = np.random.default_rng(seed)
    move = new_move()
    copy = np.full((ROWS, COLUMNS), 9)
    move.copy_to(copy, again=False)
    for _ in range(60):
        after = move.before.copy()
        edit_at_random(move, after, rng)
        if rng.random() < 0.4:
            move.copy_to(copy, again=True)
            assert (copy == after).all()
        if rng.random() < 0.5:
            move.commit()
        else:
            move.discard()


def test_saved_edits_can_be_replayed():
    move = new_move()
    for edit in [(1, 2, 3), (4, 0, 1), (1, 2, 1)]:
        move.set(*edit)
    wanted = move.after.copy()
    saved = zeros(len(move.edits), 3)
    count = move.save(saved)
    move.discard()
    move.replay(saved, count)
    assert (move.after == wanted).all() and wanted.sum() == 2
    with pytest.raises(IndexError, match="buffer"):
        move.save(zeros(1, 3))


@pytest.mark.parametrize(
    "edit", [(-1, 0, 1), (ROWS, 0, 1), (0, -1, 1), (0, COLUMNS, 1), (0, 0, 2), (0, 1, -1)]
)
def test_an_edit_outside_the_space_is_refused_and_remembered(edit):
    move = new_move()
    with pytest.raises(BadEditError):
        move.set(*edit)
    assert tuple(move.refused) == edit and move.edit_count == 0 and not move.after.any()


def test_a_fraction_and_a_direct_write_are_refused():
    move = new_move()
    with pytest.raises(FractionError):
        move.set(0, 1, 1.5)
    with pytest.raises(ValueError, match="read-only"):
        move.after[0, 0] = 1


def test_more_edits_than_there_is_room_for_are_refused():
    move = new_move()
    for count in range(len(move.edits)):
        move.set(0, 1, 1 + count % 2)
    with pytest.raises(BadEditError):
        move.set(0, 1, 3)


def test_random_places_avoid_the_switch_and_the_unused_rows():
    move = new_move(optional_rows=True)
    rng = Random.seeded(0)
    for row in (1, 3):
        move.set(row, 0, 1)
    assert {move.random_row(rng) for _ in range(50)} == {1, 3}
    assert {move.random_column(rng) for _ in range(50)} == {1, 2, 3}
