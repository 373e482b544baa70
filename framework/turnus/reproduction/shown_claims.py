"""The claims as a page shows them. A row of `claims.csv` stands alone; a page says each thing once."""

from collections import Counter
from collections.abc import Sequence

from turnus.contracts.evaluation import number
from turnus.contracts.sections import BadgedTable, Table, Tone
from turnus.files.values import plain
from turnus.reproduction.claim import RULES, Claim, rule_name

_TONES: dict[str, Tone] = {
    "reproduced": "good",
    "improved": "better",
    "differs": "bad",
    "inconclusive": "unsure",
    "data-unpublished": "neutral",
}
_SHORT_NOTE = 30
_COLUMNS = ("claim", "published", "obtained", "verdict", "rule", "evidence", "note")


def figures(claim: Claim) -> tuple[float, float | None]:
    """The published figure and ours, as a table has them."""
    obtained = None if claim.obtained is None else number(round(claim.obtained, 6))
    return number(round(claim.published, 6)), obtained


def _evidence(claim: Claim) -> str:
    """The figures that a claim's rule is applied to."""
    parts = []
    if rule_name(claim) == "interval":
        if claim.interval:
            parts.append(" to ".join(plain(round(end, 3)) for end in claim.interval))
        parts.append(f"margin {plain(round(claim.tolerance, 3))}")
        parts.append("1 run" if claim.runs == 1 else f"{claim.runs} runs")
        if claim.infeasible:
            parts.append(f"{claim.infeasible} infeasible")
    elif rule_name(claim) == "significance":
        parts.append(f"p = {claim.p:.2g}")
    elif rule_name(claim) == "tolerance":
        parts.append(f"within {plain(claim.tolerance)}")
    if claim.has_too_few_runs:
        parts.append("too few runs to differ")
    return "; ".join(parts)


def shown_claims(claims: Sequence[Claim]) -> list[Table]:
    """The claims, and then the rules and the notes that are long or that several of them share."""
    counts = Counter(claim.note for claim in claims if claim.note)
    apart = [note for note, count in counts.items() if count > 1 or len(note) > _SHORT_NOTE]
    references = {note: f"note {place}" for place, note in enumerate(apart, 1)}
    rows = []
    for claim in claims:
        note = references.get(claim.note, claim.note)
        rows.append(
            (claim.name, *figures(claim), claim.verdict, rule_name(claim), _evidence(claim), note)
        )
    shown = [
        place
        for place, name in enumerate(_COLUMNS)
        if name != "evidence" or any(row[place] for row in rows)
    ]
    headings = tuple(_COLUMNS[place] for place in shown)
    cells = [tuple(row[place] for place in shown) for row in rows]
    column = headings.index("verdict")
    tones = {(row, column): _TONES[claim.verdict] for row, claim in enumerate(claims)}
    used = {rule_name(claim) for claim in claims}
    key = [(test, rule) for test, rule in RULES.items() if test in used]
    key += [(reference, note) for note, reference in references.items()]
    return [
        BadgedTable("Claims", headings, cells, tones=tones),
        Table("Rules and notes", ("name", "meaning"), key),
    ]
