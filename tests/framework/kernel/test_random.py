import pytest

from turnus.kernel import Random, bind, zeros


def draw(rng, low, high, out):
    for place in range(len(out)):
        out[place] = rng.between(low, high)


@pytest.mark.parametrize(("low", "high"), [(0, 9), (0, 4_000_000_000), (-(10**15), 10**15)])
def test_a_range_of_any_width_is_even_and_the_same_compiled(low, high):
    compiled, plain = zeros(2, 4000)
    bind(draw, Random.seeded(0), low, high, compiled).call()
    draw(Random.seeded(0), low, high, plain)
    assert (compiled == plain).all() and low <= plain.min() and plain.max() <= high
    for share in ((plain > (low + high) / 2).mean(), (plain % 2).mean()):
        assert share == pytest.approx(0.5, abs=0.03)
