"""Run notebooks, store their outputs, and bring both files of each pair into step.

Usage: python tools/refresh.py [NOTEBOOK ...]   (all of them by default)
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import jupytext
import nbformat
from nbclient.exceptions import CellExecutionError

from firerisk._book import notebooks


def refresh(path: Path) -> bool:
    try:
        notebook = notebooks.run(notebooks.read_pair(path), path.parent)
    except CellExecutionError as error:
        print(f"{path} failed, and is left as it was:\n{error}", file=sys.stderr)
        return False
    nbformat.write(notebook, path.with_suffix(".ipynb"))
    jupytext.write(notebook, path.with_suffix(".py"), fmt="py:percent")
    print(f"refreshed {path.with_suffix('')}")
    return True


if __name__ == "__main__":
    everything = sorted((Path(__file__).parents[1] / "notebooks").glob("*/*.py"))
    with ProcessPoolExecutor(notebooks.workers()) as pool:
        done = list(pool.map(refresh, [Path(name) for name in sys.argv[1:]] or everything))
    sys.exit(0 if all(done) else 1)
