"""What a problem's `report` is built from."""

from turnus.report.sections import Figure, Section, Table

__all__ = ["Figure", "Section", "Table"]
