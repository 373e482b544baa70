"""Made-up days of a call centre. All is in whole numbers, so every machine makes the same ones."""

from turnus.kernel import Random

_SHAPE = (
    3,
    2,
    2,
    2,
    3,
    6,
    15,
    40,
    75,
    95,
    100,
    90,
    75,
    80,
    85,
    80,
    72,
    62,
    55,
    48,
    40,
    30,
    18,
    8,
    3,
)


def day_of_calls(rng: Random, peak: int, step: int) -> list[int]:
    """The staff needed in each `step` minutes: a morning peak, an afternoon one, and noise."""
    late, evening = rng.between(-1, 2), rng.between(70, 170)
    hours = [_SHAPE[min(max(hour - late, 0), 24)] * rng.between(85, 115) for hour in range(25)]
    hours = [each * (evening if hour > 15 else 100) // 100 for hour, each in enumerate(hours)]
    needs = []
    for hour, minute in (divmod(time, 60) for time in range(0, 1440, step)):
        level = hours[hour] * (60 - minute) + hours[hour + 1] * minute
        needs.append(1 + peak * level * rng.between(94, 106) // (6000 * max(hours)))
    return needs


def starts_for(rng: Random, count: int, earliest: int, latest: int) -> list[int]:
    """Starts on the half hour, in minutes, most of them about two or three times of day."""
    first, last = earliest // 30, latest // 30
    waves = [rng.between(first, last) for _ in range(rng.between(2, 3))]
    drawn = (
        waves[rng.below(len(waves))] + rng.between(-2, 2) + rng.between(-2, 2) for _ in range(count)
    )
    return sorted(30 * min(max(each, first), last) for each in drawn)
