"""Reading a problem's data: tables in CSV, XLSX or TOML, and a benchmark's lines of text."""

from turnus.files.lines import Lines
from turnus.files.model import Model, TableModel, Weight
from turnus.files.schedule import SCHEDULE_COLUMNS, Plan
from turnus.files.table import Cell, read_table
from turnus.files.text import fold, read_text
from turnus.files.values import parse_number, parse_whole

__all__ = [
    "SCHEDULE_COLUMNS", "Cell", "Lines", "Model", "Plan", "TableModel", "Weight", "fold",
    "parse_number", "parse_whole", "read_table", "read_text",
]  # fmt: skip
