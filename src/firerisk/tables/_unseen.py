"""What a workbook's values do not show: hidden rows, errors, and formulas that were never worked out.

The parser gives the last two as empty cells or as 0, so we look in the file itself.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO
from xml.etree import ElementTree

from firerisk.tables._cells import STORED_ZERO, UNCALCULATED


@dataclass
class Unseen:
    """Rows count from 1, and columns from 0."""

    hidden: list[int] = field(default_factory=list)
    #: For a row and a column, what to read in place of the parser's value.
    cells: dict[int, dict[int, str]] = field(default_factory=dict)
    #: For a column, rows whose formula is 0 while its other formulas have values.
    doubtful: dict[int, list[int]] = field(default_factory=dict)
    #: No fewer than the cells in the rectangle that holds every value.
    area: int = 0

    def put(self, row: int, column: int, text: str) -> None:
        self.cells.setdefault(row, {})[column] = text


_ROW = re.compile(rb"<row\b([^>]*)>")
_CELL = re.compile(rb"<c[ />]")
_FORMULA = re.compile(rb"<c\b([^>]*)>\s*<f\b(?:[^>]*/>|[^<]*</f>)\s*(?:<v>([^<]*))?")
_ERROR = re.compile(rb"""<c\b([^>]*\bt=["']e["'][^>]*)>(?:(?!</c>).)*?<v>([^<]*)""", re.DOTALL)
_ADDRESS = re.compile(rb"""\br=["']([A-Z]*)(\d+)""")
_FAR_COLUMN = re.compile(rb' r="([A-Z]{2,3})\d+"[^>/]*>')
_HIDDEN = re.compile(rb"""\b(?:hidden=["'](?:1|true)|ht=["']0["'])""")


def _column(letters: bytes) -> int:
    return sum(26**power * (letter - 64) for power, letter in enumerate(letters[::-1])) - 1


def _whole_rows(part: IO[bytes]) -> Iterator[bytes]:
    """A sheet's XML in pieces that end with a row, and without prefixes on its tags."""
    rest, prefix = part.read(1 << 18), b""
    if root := re.search(rb"<(\w+:)worksheet\b", rest):
        prefix = root[1]
    while rest:
        more = part.read(1 << 18)
        cut = rest.rfind(b"</" + prefix + b"row>") if more else len(rest)
        piece, rest = rest[: max(cut, 0)], rest[max(cut, 0) :] + more
        if prefix:
            piece = piece.replace(b"<" + prefix, b"<").replace(b"</" + prefix, b"</")
        yield piece


def _address(piece: bytes, match: re.Match[bytes], rows_before: int) -> tuple[int, int]:
    """The row and column of a tag. Few programs leave them to be counted."""
    if given := _ADDRESS.search(match[1]):
        return int(given[2]), _column(given[1])
    start = piece.rfind(b"<row", 0, match.start() + 4)
    given = _ADDRESS.search(piece, start, piece.find(b">", start))
    row = int(given[2]) if given else rows_before + piece.count(b"<row", 0, start + 4)
    return row, len(_CELL.findall(piece, start, match.start()))


def _xlsx_part(archive: zipfile.ZipFile, sheet: str) -> tuple[str, bool]:
    """Where a sheet is stored, and whether the writer left the formulas for the next program."""

    def targets(folder: str, name: str) -> Iterator[tuple[dict[str, str], str]]:
        links = archive.read(posixpath.join(folder, "_rels", f"{name}.rels"))
        for link in ElementTree.fromstring(links):
            path = posixpath.join(folder, link.attrib["Target"])
            yield link.attrib, posixpath.normpath(path).lstrip("/")

    main = next(path for link, path in targets("", "") if link["Type"].endswith("/officeDocument"))
    book = ElementTree.fromstring(archive.read(main))
    entry = next(each for each in book.iterfind(".//{*}sheet") if each.get("name") == sheet)
    key = next(value for name, value in entry.items() if name.endswith("}id"))
    part = next(path for link, path in targets(*posixpath.split(main)) if link["Id"] == key)
    flags = [each.get("fullCalcOnLoad") for each in book.iterfind("{*}calcPr")]
    return part, bool({"1", "true"} & set(flags))


def in_xlsx(data: bytes, sheet: str) -> Unseen:
    unseen, archive = Unseen(), zipfile.ZipFile(io.BytesIO(data))
    name, deferred = _xlsx_part(archive, sheet)
    zeros: dict[int, list[int]] = {}
    worked, rows, widest = set(), 0, 26
    with archive.open(name) as part:
        for piece in _whole_rows(part):
            if b"hidden" in piece or b'ht="0"' in piece:
                hidden = (row for row in _ROW.finditer(piece) if _HIDDEN.search(row[1]))
                unseen.hidden += [_address(piece, row, rows)[0] for row in hidden]
            for match in _FORMULA.finditer(piece) if b"<f" in piece else ():
                row, column = _address(piece, match, rows)
                if not match[2] and b"str" not in match[1].lower():
                    unseen.put(row, column, UNCALCULATED)
                elif deferred and match[2] == b"0":
                    zeros.setdefault(column, []).append(row)
                else:
                    worked.add(column)
            for match in _ERROR.finditer(piece) if b'"e"' in piece or b"'e'" in piece else ():
                unseen.put(*_address(piece, match, rows), match[2].decode() or "#ERROR")
            widest = max([widest, *map(_column, set(_FAR_COLUMN.findall(piece)))])
            if last := _ROW.match(piece, max(piece.rfind(b"<row "), piece.rfind(b"<row>"), 0)):
                rows = _address(piece, last, rows)[0]
    for column, numbers in zeros.items():
        if column in worked:
            unseen.doubtful[column] = numbers
        else:
            for row in numbers:
                unseen.put(row, column, STORED_ZERO)
    unseen.area = rows * widest
    return unseen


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
