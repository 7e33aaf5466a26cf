"""Decides which of the rows that were read are returned, and accounts for the others."""

from collections.abc import Iterable
from itertools import chain, combinations, pairwise

import numpy as np

from firerisk._checks import Array
from firerisk.tables._body import Body
from firerisk.tables._cells import cell_at
from firerisk.tables._result import Mask, Whole, counted, either_way
from firerisk.tables._summaries import Suspicion, labelled
from firerisk.tables._sums import unlabelled
from firerisk.tables._times import DATE, ELAPSED, SECONDS, ZONED


def check_summaries(
    body: Body, numbers: Whole, chosen: Mask, odd: Whole, values: dict[int, Array]
) -> None:
    keep = body.request.keep_rows
    labels = {at: label for at, label in body.labels.items() if int(numbers[at]) not in keep}
    found: Iterable[Suspicion] = chain(
        labelled(body.layout, labels, values),
        unlabelled(body.layout, numbers, odd, values, body.request.skip_rows),
    )
    open_: list[tuple[Suspicion, list[int]]] = []
    for suspicion in found:
        at_risk = [
            int(numbers[at])
            for at in suspicion.rows
            if chosen[at] and int(numbers[at]) not in keep
            if not all(np.isnan(column[at]) for column in values.values())
        ]
        if at_risk:
            open_.append((suspicion, at_risk))
    # A refusal names every such row at once, so that one answer settles them all.
    strong = [pair for pair in open_ if pair[0].strong]
    if open_:
        first, own = min(strong or open_, key=lambda pair: pair[1][0])
        rows = sorted({row for _, rows in strong or open_ for row in rows})
        where = f"{own[0]}, column {first.place + 1}: {first.reason}"
        if strong:
            raise ValueError(f"row {where}, so this looks like a summary row; {either_way(rows)}")
        body.account.note(f"Row {where}, but it was read as data. To be sure, {either_way(rows)}.")


def apply_where(body: Body, numbers: Whole, chosen: Mask) -> None:
    _check_group_labels(body)
    where = body.request.where
    said = " and ".join(f"{name} is {value!r:.60}" for name, value in where.items())
    if not chosen.any():
        held = (", ".join(map(repr, list(seen)[:10])) for seen in body.seen.values())
        has = "; ".join(f"{name!r} holds {some}" for name, some in zip(where, held, strict=False))
        raise ValueError(f"there is no row where {said}. Among other values, {has}")
    body.account.leave_out(
        "where", numbers[~chosen], f"only rows where {said} were asked for", warn=True
    )


def _check_group_labels(body: Body) -> None:
    """A label that is written once for its whole group, or merged over it, marks only one row."""
    for place in body.tests:
        cells = [cell_at(row, place) for _, row in body.layout.sample]
        labels = [cell for cell in cells if cell != ""]
        if cells[0] != "" and len(labels) < len(cells) and all(a != b for a, b in pairwise(labels)):
            body.account.note(
                f"The column {body.layout.header.cells[place]!r} has empty cells below its values. If "
                "a value stands for the rows below it too, fill it in there, or they are left out."
            )


def apply_missing(body: Body, numbers: Whole, chosen: Mask, values: dict[int, Array]) -> Mask:
    """The rows to return."""
    gaps = {place: np.isnan(column) & chosen for place, column in values.items()}
    gaps = {place: gap for place, gap in gaps.items() if gap.any()}
    if not gaps:
        return chosen
    lacking = np.logical_or.reduce(list(gaps.values()))
    names = " or ".join(repr(body.columns[place].name) for place in gaps)
    rows, whole, missing = numbers[lacking], chosen & ~lacking, body.request.missing
    if missing == "nan":
        body.account.note(f"{names} has no value in {counted(rows)}, and is NaN there.", warn=False)
        return chosen
    if missing == "skip" and whole.any():
        body.account.leave_out("missing", rows, f"no value for {names}", warn=True)
        return whole
    ended = all(not (chosen & ~gap)[gap.argmax() :].any() for gap in gaps.values())
    if ended and whole.sum() > 1:
        why = f"the column {names} ends early"
        why += ". To keep the rest of a longer column, pass missing='nan'" * (len(values) > 1)
        body.account.leave_out("ended", rows, why, warn=True)
        return whole
    (number, cell), column = min(
        ((column.gap, column) for column in body.columns.values() if column.gap),
        key=lambda pair: pair[0][0],
    )
    fault = f"{cell.strip()!r} is not a number" if cell.strip() else "the cell is empty"
    advice = "; pass missing='skip' to leave them out, or missing='nan'" * bool(whole.any())
    raise column.error(
        number, f"{fault}. {rows.size:,} of {chosen.sum():,} rows lack a value{advice}"
    )


def check_times(body: Body, numbers: Whole, values: dict[int, Array]) -> None:
    """Times that are each read rightly may still mislead when they are subtracted."""
    kinds = {place: column.kinds.keys() for place, column in body.columns.items()}
    if {DATE, ZONED} <= {kind for each in kinds.values() for kind in each}:
        raise ValueError("one column of dates has a time zone and another has none; give both one")
    plain = [repr(column.name) for column in body.columns.values() if not column.is_time]
    if body.request.time_unit and plain:
        said = f"The plain numbers of {' and '.join(plain)} were not converted by time_unit."
        body.account.note(said, warn=False)
    day = 86_400 / SECONDS[body.request.time_unit or "s"]
    clocks = [values[place] for place in values if ELAPSED in kinds[place]]
    clocks = [column for column in clocks if not (column >= day).any()]
    steps = [later - earlier for earlier, later in combinations(clocks, 2)]
    steps += [np.diff(column, prepend=column[0]) for column in clocks if len(clocks) == 1]
    for step in steps:
        jumps = np.abs(step) > day / 2
        if jumps.any() and ((step[~jumps] * np.sign(step[jumps][0])) <= 0).sum() >= (~jumps).sum():
            body.account.note(
                f"The clock may pass midnight in {counted(numbers[jumps])}. With no date, a "
                "difference of two times is then wrong by 24 hours."
            )
            break
    on_minutes = [c for c in clocks if np.nanmin(c, initial=day) >= day / 24]
    if body.request.clock == "mm:ss" and body.layout.header.grid.sheet and on_minutes:
        body.account.note(
            "The workbook stores these times as hours, and clock applies only to text. If 4:30 was "
            "typed for minutes and seconds, divide the values by 60."
        )
