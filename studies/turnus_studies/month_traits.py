"""Measures which traits of a generated month make stability and fairness conflict.

python -m turnus_studies.month_traits
"""

from statistics import fmean

import turnus
from turnus_problems.day_off_fairness.bound import fair_stability_bound
from turnus_problems.day_off_fairness.instance import FairnessInstance
from turnus_problems.day_off_fairness.months import Traits, month
from turnus_problems.day_off_fairness.problem import DayOffFairness

_SEEDS = (1, 2, 3)  # none is in the suite
_STAFF = 20
_EVALUATIONS = 2_000_000
_VARIANTS = {
    "all traits": Traits(),
    "no nights": Traits(nights=False),
    "no earlier days": Traits(earlier_days=0),
    "earlier days that differ by two either way": Traits(earlier_days=2),
    "the same hours at weekends": Traits(weekend_hours=False),
    "60 % of the staff on weekdays": Traits(load=0.6),
}


def ends(problem: DayOffFairness) -> tuple[float, float]:
    """The stability of the fairest roster that the default search finds, and the greatest."""
    result = turnus.solve(problem, evaluations=_EVALUATIONS, track=False)
    points = [point.objectives for point in result.front]
    fairest = min(points, key=lambda point: (round(point["unfairness"], 9), -point["stability"]))
    return fairest["stability"], max(point["stability"] for point in points)


def proven_span(problem: DayOffFairness, greatest: float) -> float:
    """How far below a stability that was found every fairest roster must be."""
    most_a_week = 7 - problem.instance.days_off_a_week
    return max(greatest - fair_stability_bound(problem.month, most_a_week), 0)


def main() -> None:
    """Print a row for each variant, with means over the seeds."""
    print("| month | stability at the fairest | greatest | span (least to most) | proven span |")
    print("| --- | ---: | ---: | ---: | ---: |")
    for name, traits in _VARIANTS.items():
        instances = [FairnessInstance(name=name, **month(seed, _STAFF, traits)) for seed in _SEEDS]
        problems = [DayOffFairness(instance) for instance in instances]
        found = [ends(problem) for problem in problems]
        fair, steady = map(fmean, zip(*found, strict=True))
        spans = [greatest - fairest for fairest, greatest in found]
        span = f"{fmean(spans):.1f} ({min(spans):.1f} to {max(spans):.1f})"
        proven = fmean(map(proven_span, problems, [greatest for _, greatest in found]))
        print(f"| {name} | {fair:.1f} | {steady:.1f} | {span} | {proven:.1f} |", flush=True)


if __name__ == "__main__":
    main()
