"""The shape of the table below the names: its columns, and the headings above its first value."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from firerisk.tables._cells import Row, cell_at, folded, is_value, is_word
from firerisk.tables._header import Header, joined
from firerisk.tables._numbers import is_money, readings
from firerisk.tables._request import Request
from firerisk.tables._result import Account, either_way
from firerisk.tables._text import SPACES

_MOST_HEADINGS = 15
_YEAR = {"year", "years", "jahr", "année", "año", "rok", "год", "рік"}
_UNIT_WORDS = (
    "s ms sec secs second seconds min mins minute minutes h hr hrs hour hours d day days year years "
    "m mm cm km ft in g mg kg t lb w kw mw j kj mj gj btu k c f degc degf deg pa kpa bar v mv l mol "
    "ppm vol pct percent thousand thousands million millions mln % ° of per unit units hh ss "
    "с сек мин хв ч год м кг квт мвт тыс тис млн tys godz"
)
_UNITS = set(_UNIT_WORDS.split())
_CALIBRATION = re.compile(
    r"(?:chan(?:nel)?\.? |zero |scale |cal\.? )?(?:gain|offset|calibration|slope|intercept|factor"
    r"|multiplier|coefficient|sensitivity|span|channel|units?)(?: \w+)?:?"
)
#: These may also name a case or a scenario, so alone they prove nothing.
_PERHAPS_CALIBRATION = re.compile(r"(?:baseline|zero|range|scale|tare|ambient|initial)(?: \w+)?:?")


@dataclass(frozen=True)
class Layout:
    header: Header
    #: The columns to be read, and the first rows of data.
    places: list[int]
    sample: list[Row]
    #: The table's own columns. A note beside the table lies outside them.
    span: range
    #: The columns that mostly hold values, and those that are mostly filled.
    numeric: set[int]
    filled: set[int]
    #: How many cells most rows have.
    length: int

    def check_width(self, number: int, cells: list[Any]) -> None:
        """A delimiter inside a cell, or a cell left out between spaces, would shift the columns."""
        delimiter, names = self.header.grid.delimiter, self.header.cells
        width, cause = len(names), f"a cell that holds {delimiter!r} needs quotes"
        if delimiter in SPACES:
            if len(cells) == width or (len(cells) > width and cells[width].startswith("#")):
                return
            cause = "between spaces, write NA for an empty cell and put quotes round several words"
        elif len(cells) <= width or not delimiter:
            return
        elif self.span.stop < width and cells[self.span.stop] == "":
            return  # An empty column parts the table from whatever stands beside it.
        else:
            spills = cells[width - 1] != "" and names[-1] == ""
            # Words beside the table are a note, unless a number has been pushed among words.
            later = range(min(self.places) + 1, width)
            pushed = any(i not in self.numeric and readings(cells[i]) for i in later)
            earlier = any(is_word(cells[i]) for i in self.numeric if i < width)
            shifted = (pushed or earlier) and (len(cells) != self.length or any(cells[width:]))
            if not (shifted or is_value(cells[width]) or (spills and is_value(cells[width - 1]))):
                return
        raise ValueError(
            f"row {number}, column {min(width, len(cells)) + 1}: the row has {len(cells)} cells and "
            f"the header {width}; {cause}"
        )


def _is_unit(cell: str) -> bool:
    parts = re.findall(r"[^\W\d_]+|[$£¥₠-⃀%°]", folded(cell))
    known = all(part in _UNITS or is_money(part) for part in parts)
    return bool(parts) and known and not re.match(r"[<>~≈]?\s*[-+]?\d(?!/|000)", cell)


def _holds_units(words: list[str], values: list[Any], *, among_data: bool) -> bool:
    """`among_data` says that the row has a name as the data do, or lies below a row of numbers."""
    if among_data:  # In official tables, [c] and (D) mark a value that is withheld.
        units = {word for word in words if _is_unit(word) and not re.fullmatch(r"[\[(].[])]", word)}
        return bool(units) and not values
    if words and not values and all(re.fullmatch(r"[-=_:+]{3,}", word) for word in words):
        return True  # A line ruled under the names.
    # A quantity with no dimension has the unit 1.
    mostly = len(words) > len(values) and set(map(folded, values)) <= {"1"}
    return mostly and any(map(_is_unit, words))


def _headings(rows: list[Row], places: Sequence[int]) -> tuple[int, bool]:
    """How many of the first rows are headings, and whether that is beyond doubt."""
    data = [row for row in rows[:40] if any(is_value(cell_at(row[1], i)) for i in places)]
    data = data[len(data) // 2 :]
    numeric = _numeric(data) | set(places)
    texts = {i for _, cells in data for i, cell in enumerate(cells) if cell != ""} - numeric
    count, sure, plain = 0, False, 0
    for at, (_, cells) in enumerate(rows[:_MOST_HEADINGS]):
        mine = [cell_at(cells, i) for i in numeric]
        words, values = list(filter(is_word, mine)), list(filter(is_value, mine))
        place, label = next((i, folded(cell)) for i, cell in enumerate(cells) if cell != "")
        labelled = place not in texts or not values
        names = (cell_at(cells, i) for i in texts)
        named = any(is_word(name) and not re.match(r"[\[(]|(?i:unit)", name) for name in names)
        bracketed = any(re.fullmatch(r"\[.*\]|\(\D.*\)", word) for word in words) and not named
        blanks = any(cell_at(cells, i) == "" for i in (texts | numeric if count else texts))
        prose = not values and not any(re.match(r"\W*\d", word) for word in words)
        prose = prose and (bracketed or len(set(words)) + blanks > 1)
        if _holds_units(words, values, among_data=named or plain > 0) and (
            not plain or len(words) > 1
        ):
            count, sure = at + 1, not named
        elif not plain and (prose or (labelled and _CALIBRATION.fullmatch(label))):
            count, sure = at + 1, sure and not values
        elif count == at > 0 and labelled and _PERHAPS_CALIBRATION.fullmatch(label):
            count = at + 1
        elif values and not words and (plain := plain + 1) > 3:
            break
    if not data or count > rows.index(data[-1]):
        return 0, True  # No value would be left, so these are no headings.
    held = (cell_at(cells, i) for _, cells in rows[:count] for i in places)
    return count, sure and not any(is_value(cell) and folded(cell) != "1" for cell in held)


def _is_year(cell: Any) -> bool:
    return bool(re.fullmatch(r"(?:19|20)\d\d", folded(cell)))


def _check_second_row(
    header: Header, rows: list[Row], places: Sequence[int], heading: bool
) -> None:
    """A name merged over several columns, or a row of years, means that the header has two rows."""
    number, cells = rows[0]

    def years(i: int) -> bool:
        later = [cell_at(row, i) for _, row in rows[1:]]
        return _is_year(cell_at(cells, i)) and 2 * sum(map(_is_year, later)) < len(later)

    dated = [i for i in range(len(cells)) if years(i)]
    others = [cell for i, cell in enumerate(cells) if i not in dated and cell != ""]
    corner = cells[0] == "" and all(row[0] != "" for _, row in rows[1:3])
    steps = [b - a for a, b in pairwise(sorted({int(folded(cells[i])) for i in dated}))]
    run = 0 < max(steps, default=0) <= 5 or any(folded(cell) in _YEAR for cell in others)
    for place in places:
        merged = cell_at(header.cells, place + 1) == "" and cell_at(cells, place + 1) != ""
        merged = merged and any(is_value(cell_at(row, place + 1)) for _, row in rows[1:])
        two_years = place in dated and (merged and place + 1 in dated)
        by_year = place in dated and (corner or run) and not any(map(is_value, others))
        if two_years or by_year or (heading and merged and is_word(cell_at(cells, place))):
            names = joined(header.cells, cells)[place : place + 1 + merged]
            spans = f"{header.cells[place]!r} spans several columns, and " * merged
            raise ValueError(
                f"row {number}, column {place + 1}: {spans}this row looks like part of the header. "
                f"Ask for {' or '.join(map(repr, names))}; or {either_way([number])}"
            )


def _numeric(rows: list[Row]) -> set[int]:
    width = max((len(cells) for _, cells in rows), default=0)
    columns = {i: [cell_at(cells, i) for _, cells in rows] for i in range(width)}
    values = {i: sum(map(is_value, cells)) for i, cells in columns.items()}
    return {i for i, cells in columns.items() if values[i] >= max(sum(map(is_word, cells)), 1)}


def _span(header: Header, rows: list[Row], places: Sequence[int]) -> range:
    def empty(i: int) -> bool:
        return all(cell_at(cells, i) == "" for cells in (header.cells, *(row[1] for row in rows)))

    start = next((i + 1 for i in reversed(range(min(places))) if empty(i)), 0)
    width = len(header.cells)
    return range(start, next((i for i in range(max(places), width) if empty(i)), width))


def lay_out(header: Header, request: Request, account: Account) -> Layout:
    places = [header.places(name)[0] for name in request.names]
    rows = [row for row in header.below if row[0] not in request.skip_rows]
    if not rows:
        raise ValueError(f"there are no data below the header in row {header.number}")
    kept = next((at for at, row in enumerate(rows) if row[0] in request.keep_rows), len(rows))
    count, sure = _headings(rows, places)
    count = min(count, kept)
    if kept > 0 and rows[0] is header.below[0]:
        _check_second_row(header, rows, places, count > 0)
    said = "; ".join(", ".join(repr(cell_at(c, i)) for i in places) for _, c in rows[:count])
    why = f"units, descriptions or calibration ({said:.200})"
    why += ". If a row is data, name it in keep_rows" * (not sure)
    account.leave_out("heading", [number for number, _ in rows[:count]], why, warn=not sure)

    sample = rows[count:]
    span = _span(header, sample, [*places, *(header.places(name)[0] for name in request.where)])
    filled = {i for i in span if 2 * sum(cell_at(c, i) != "" for _, c in sample) > len(sample)}
    ((length, _),) = Counter(len(cells) for _, cells in sample).most_common(1)
    width = len(header.cells)
    regular = [row for row in sample[:40] if cell_at(row[1], width) == ""]
    if not regular and header.grid.delimiter and span.stop == width:
        account.note(
            "Every row has more cells than the header. The extra ones were taken as notes; check "
            f"that no cell holds {header.grid.delimiter!r} without quotes."
        )
    numeric = {i for i in _numeric(regular or sample[:40]) if i < width} | set(places)
    return Layout(header, places, sample, span, numeric, filled, length)
