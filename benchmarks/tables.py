"""Reading long files, beside the parsers that do no checking."""

import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import xlsxwriter
from python_calamine import CalamineWorkbook

from benchmarks.measure import Row, best_time, compared, megabytes, process
from firerisk.tables import read_columns

_NAMES = "time", "loss"
#: Growth of the process's peak, since `tracemalloc` does not see a workbook's parser.
_MEMORY = """
import resource, sys
from firerisk.tables import read_columns
before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
read_columns(*sys.argv[1:])
growth = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before
print(growth * (1 if sys.platform == "darwin" else 1024))
"""


def _columns(rows: int, wide: bool) -> dict[str, list[Any]]:
    rng = np.random.default_rng(0)
    columns = {"time": np.arange(rows) / 4, "loss": rng.lognormal(3, 1, rows).round(2)}
    if wide:
        columns["kind"] = rng.choice(["house", "car", "waste bin", "warehouse"], rows)
        columns |= {f"probe {i}": rng.normal(300, 50, rows).round(4) for i in range(8)}
    return {name: values.tolist() for name, values in columns.items()}


def _rows(what: str, path: Path, name: str, baseline: Callable[[], Any]) -> Iterator[Row]:
    def ours() -> Any:
        return read_columns(path, *_NAMES)

    np.testing.assert_equal(np.transpose([*ours().values()]), np.array(baseline()))
    rounds = [(best_time(ours), best_time(baseline)) for _ in range(3)]
    mine, theirs = np.min(rounds, axis=0)
    memory, size = int(process("-c", _MEMORY, str(path), *_NAMES)[2]), path.stat().st_size
    yield compared(what, mine, name, theirs, memory, 3)
    base, ratio = f"the file: {megabytes(size)}", f"{memory / size:.2g}× the size"
    yield Row(
        f"{what}, memory", "", base, ratio, megabytes(memory), "5× the size", memory < 5 * size
    )


def _text(folder: Path, wide: bool) -> Iterator[Row]:
    path, columns = folder / "long.csv", _columns(1_000_000, wide)
    with path.open("w", encoding="utf-8") as file:
        for row in (columns, *zip(*columns.values(), strict=True)):
            print(*row, sep=",", file=file)
    what = f"A million rows of {len(columns)} columns"
    yield from _rows(
        what,
        path,
        "`np.loadtxt`",
        lambda: np.loadtxt(path, delimiter=",", skiprows=1, usecols=(0, 1)),
    )


def _workbook(folder: Path) -> Iterator[Row]:
    path, columns = folder / "long.xlsx", _columns(100_000, wide=True)
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for place, name in enumerate(list(columns)[:5]):
            sheet.write_column(0, place, [name, *columns[name]])

    def baseline() -> Any:
        rows = CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()
        return [row[:2] for row in rows[1:]]

    yield from _rows("A workbook of 100,000 rows", path, "python-calamine", baseline)


def files() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        yield from _text(Path(folder), wide=False)
        yield from _text(Path(folder), wide=True)
        yield from _workbook(Path(folder))
