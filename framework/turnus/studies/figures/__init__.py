"""The figures of a study. Each module has the numbers behind some figures, and then draws them."""

import dataclasses
from collections.abc import Sequence

from turnus.contracts.sections import Figure
from turnus.errors import unknown
from turnus.studies.analysis import Analysis
from turnus.studies.figures.attainment import attainment_difference, attainment_surfaces
from turnus.studies.figures.convergence import convergence, time_to_target
from turnus.studies.figures.critical_difference import critical_difference
from turnus.studies.figures.distributions import IGD_PLUS, distributions, hypervolumes, igd_plus
from turnus.studies.figures.ecdf import ecdf
from turnus.studies.figures.fronts import fronts
from turnus.studies.figures.looks import Looks, looks_of
from turnus.studies.figures.operators import operators
from turnus.studies.figures.performance_profile import performance_profile

_OVER_ALL_INSTANCES = (ecdf, performance_profile)
_BY_INSTANCE = (
    fronts,
    attainment_surfaces,
    attainment_difference,
    hypervolumes,
    igd_plus,
    convergence,
    distributions,
    time_to_target,
)


def _figures(analysis: Analysis, looks: Looks) -> list[Figure]:
    if len(analysis.comparisons) > 1:
        found = [make(analysis, looks) for make in _OVER_ALL_INSTANCES]
        found.append(critical_difference(analysis))
        found += [make(analysis, looks) for make in _BY_INSTANCE]
    else:
        found = [make(analysis, looks) for make in (*_BY_INSTANCE, *_OVER_ALL_INSTANCES)]
    found.append(operators(analysis))
    figures = [figure for figure in found if figure is not None]
    if analysis.has_no_volume and len(analysis.comparisons) > 1:
        figures.sort(key=lambda figure: figure.title != IGD_PLUS)
    return figures


def _narrowed(analysis: Analysis, instances: Sequence[str]) -> Analysis:
    known = {each.case.label: each for each in analysis.comparisons}
    for label in instances:
        if label not in known:
            raise unknown("instance", label, known)
    control = analysis.control if analysis.has_control else None
    return Analysis([known[label] for label in instances], control)


def _remarked(figure: Figure, remark: str) -> Figure:
    return dataclasses.replace(figure, caption=f"{figure.caption} {remark}")


def study_figures(analysis: Analysis, instances: Sequence[str] = ()) -> list[Figure]:
    """Those that the study's runs can fill. The first is the main one.

    That is the ECDF over several instances, or IGD+ if no front has a volume. On one instance, it is
    the fronts or else the convergence.

    Args:
        analysis: The whole study.
        instances: The labels of those to draw, in order; by default all. The titles stay the same.
    """
    looks = looks_of(analysis.columns)
    whole = _figures(analysis, looks)
    if not instances:
        return whole
    instances = list(dict.fromkeys(instances))
    chosen = {each.title: each for each in _figures(_narrowed(analysis, instances), looks)}
    figures = []
    for figure in whole:
        if figure.title in chosen:
            remark = f"It is drawn for {', '.join(instances)} only."
            figures.append(_remarked(chosen[figure.title], remark))
        else:
            remark = "The chosen instances alone give no such figure, so it is of the whole study."
            figures.append(_remarked(figure, remark))
    return figures
