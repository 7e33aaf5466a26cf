"""Reads columns of numbers from a text file or a workbook, as people and programs save them."""

from firerisk.tables._columns import read_columns, sample
from firerisk.tables._result import Columns, TableWarning

__all__ = ["Columns", "TableWarning", "read_columns", "sample"]
