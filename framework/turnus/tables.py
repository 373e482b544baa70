"""Reading a problem's data: tables in CSV, XLSX or TOML, and a benchmark's lines of text."""

from turnus.files.export import csv_text
from turnus.files.grid_table import GridReader
from turnus.files.lines import Lines
from turnus.files.model import Model, TableModel, Weight
from turnus.files.names import Spellings, name_key
from turnus.files.schedule import SCHEDULE_COLUMNS, Plan, shifts_in
from turnus.files.table import Cell, Table, read_table
from turnus.files.text import fold, heading, read_text
from turnus.files.values import parse_number, parse_whole

__all__ = [
    "SCHEDULE_COLUMNS",
    "Cell",
    "GridReader",
    "Lines",
    "Model",
    "Plan",
    "Spellings",
    "Table",
    "TableModel",
    "Weight",
    "csv_text",
    "fold",
    "heading",
    "name_key",
    "parse_number",
    "parse_whole",
    "read_table",
    "read_text",
    "shifts_in",
]
