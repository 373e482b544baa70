import pytest

from turnus.studies.jobs import cases_of, jobs_of
from turnus.studies.spec import bundled_studies, read_spec


@pytest.mark.parametrize("name", bundled_studies())
def test_each_bundled_study_is_sound(name):
    spec, path = read_spec(name)
    cases = cases_of(spec.instances + spec.entries()[:1], spec, path)
    assert len(jobs_of(cases, spec.configurations(), spec, path)) >= 20
