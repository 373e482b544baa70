import pytest

from turnus.studies.jobs import cases_of, jobs_of
from turnus.studies.spec import bundled_studies, read_spec


@pytest.mark.parametrize("name", bundled_studies())
def test_each_bundled_study_is_sound(name):
    spec, path = read_spec(name)
    assert (
        len(jobs_of(cases_of(spec.instances, spec, path), spec.configurations(), spec, path)) >= 50
    )
