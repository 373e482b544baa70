import numpy as np
import pytest

from turnus.calls.durations import durations_of


def test_durations_from_each_source(write):
    classes = durations_of(write("f.csv", "from,to,count\n0,10,1\n10,30,3\n"), None, ())
    assert (classes.mean(), np.median(classes)) == pytest.approx((16.25, 10 + 20 / 3), rel=1e-3)
    assert set(durations_of(write("s.csv", "10\n30\n"), 40, ()).round(6)) == {20, 60}
    named = durations_of("lognormal:0.5", 100, ())
    assert (named.mean(), named.std()) == pytest.approx((100, 50), rel=1e-2)
