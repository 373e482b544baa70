"""Tells the rows that head a staff list's sections, such as `Registered nurses`, from its people."""

import re
from collections.abc import Mapping, Sequence

from turnus.tables import Cell, Table, heading

_SECTION = re.compile(
    r"(.* )?(nurses|assistants|aides|carers|doctors|midwives|sisters|managers|students|trainees"
    r"|seniors|juniors|staff|workers|rns?|hcas?|rgns?|nights|days|team|registered|qualified"
    r"|unqualified|support|agency|bank|part time|full time|enfermeiros|enfermeiras|auxiliares)"
    r"|(team|band|grade|ward|unit|group|equipa|equipe) \w+( \w+)?"
)


def _only_cell(row: Sequence[Cell]) -> Cell | None:
    filled = [cell for cell in row if cell.text]
    return filled[0] if len(filled) == 1 else None


def _looks_like_section(cell: Cell) -> bool:
    if cell.meaning(["row", "ignore"]):
        return False
    return cell.text.endswith(":") or bool(_SECTION.fullmatch(heading(cell.text)))


def without_sections(table: Table, top: int, places: Mapping[str, int]) -> Table:
    """A staff list without its sections' rows. What is left out, or is in doubt, gets a warning.

    Args:
        table: The list.
        top: The place of its header.
        places: Where each known column is.
    """
    body = table.rows[top + 1 :]
    alone = [_only_cell(row) for row in body]
    like = [cell is not None and _looks_like_section(cell) for cell in alone]
    # A list in sections begins with one, and each has someone under it.
    is_in_sections = bool(like) and like[0] and not all(like)
    sections = {
        place: cell
        for place, cell in enumerate(alone[:-1])
        if cell and like[place] and is_in_sections
    }
    if sections:
        names = ", ".join(f"'{cell.text}'" for cell in sections.values())
        first = sections[0]
        first.warn(
            f"ignored as the headings of sections: {names}. For groups, add a column `groups`. If one "
            f'is a person, write --column "{first.text}=row"'
        )
    full = [row for row, cell in zip(body, alone, strict=True) if cell is None]
    usual = [places[key] for key in places.keys() - {"employee", "days_off", "before"}]
    all_have_more = len(full) > 1 and any(all(row[at].text for row in full) for at in usual)
    for place, cell in enumerate(alone):
        if cell is None or place in sections or cell.meaning(["row", "ignore"]) or cell.is_total():
            continue
        heads_others = place + 1 < len(body) and alone[place + 1] is None
        is_odd = all_have_more and heads_others and alone[0] is not None
        if is_odd or (like[place] and not all(like)):
            cell.warn(
                f"'{cell.text}' is read as a person. If it heads a section, write "
                f'--column "{cell.text}=ignore"'
            )
    kept = [row for place, row in enumerate(body) if place not in sections]
    return Table(table.path, [*table.rows[: top + 1], *kept])
