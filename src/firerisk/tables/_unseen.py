"""What a workbook's values do not show: hidden rows, errors, and formulas that were never worked out.

The parser gives the last two as empty cells or as 0, so we look in the file itself.
"""

import io
import zipfile
from dataclasses import dataclass, field
from xml.etree import ElementTree

from firerisk.tables._cells import UNCALCULATED


@dataclass
class Unseen:
    """Rows count from 1, and columns from 0."""

    hidden: list[int] = field(default_factory=list)
    #: For a row and a column, what to read in place of the parser's value.
    cells: dict[int, dict[int, str]] = field(default_factory=dict)
    #: For a column, rows whose formula is 0 while its other formulas have values.
    doubtful: dict[int, list[int]] = field(default_factory=dict)

    def put(self, row: int, column: int, text: str) -> None:
        self.cells.setdefault(row, {})[column] = text


def in_xls(data: bytes, sheet: str) -> Unseen:
    import xlrd

    options = {"formatting_info": True, "on_demand": True, "ragged_rows": True}
    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), **options)
    found = book.sheet_by_name(sheet)
    unseen = Unseen(hidden=[row + 1 for row, info in found.rowinfo_map.items() if info.hidden])
    for row in range(found.nrows):
        for column, kind in enumerate(found.row_types(row)):
            if kind == xlrd.XL_CELL_ERROR:
                unseen.put(
                    row + 1, column, xlrd.error_text_from_code[found.cell_value(row, column)]
                )
    return unseen


def in_ods(data: bytes, sheet: str) -> Unseen:
    unseen, content = Unseen(), zipfile.ZipFile(io.BytesIO(data)).read("content.xml")
    if b"visibility=" not in content and b"formula=" not in content:
        return unseen

    def plain(element: ElementTree.Element) -> dict[str, str]:
        return {name.rpartition("}")[2]: value for name, value in element.items()}

    number, inside = 1, False
    for event, element in ElementTree.iterparse(io.BytesIO(content), ("start", "end")):
        if event == "start" and element.tag.endswith("}table"):
            inside = plain(element).get("name") == sheet
        if event == "end" and element.tag.endswith("}table-row"):
            if inside:
                given, column = plain(element), 0
                repeats = int(given.get("number-rows-repeated", 1))
                if given.get("visibility", "visible") != "visible":
                    unseen.hidden += range(number, number + repeats)
                for cell in element:
                    given, shown = plain(cell), "".join(cell.itertext()).strip()
                    if "error" in cell.attrib.values() or ("formula" in given and shown[:1] == "#"):
                        unseen.put(number, column, shown or "#ERROR")
                    elif "formula" in given and "value-type" not in given and not len(cell):
                        unseen.put(number, column, UNCALCULATED)
                    column += int(given.get("number-columns-repeated", 1))
                number += repeats
            element.clear()
    return unseen
