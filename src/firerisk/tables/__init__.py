"""Reads columns of numbers from a CSV, TSV or xlsx file, as people save them."""

from firerisk.tables._columns import read_columns, sample

__all__ = ["read_columns", "sample"]
