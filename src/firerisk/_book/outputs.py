"""Fresh outputs for the site. A notebook runs again when anything that it depends on has changed."""

import json
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from hashlib import sha256
from importlib.metadata import distributions
from pathlib import Path

from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbformat import NotebookNode, from_dict

from firerisk._book import notebooks
from firerisk._book.sources import visible_files


def _digest(*parts: object) -> str:
    return sha256(repr(parts).encode()).hexdigest()


def _contents(folder: Path, wanted: Callable[[Path], bool]) -> str:
    names = filter(wanted, visible_files(folder))
    return _digest([(name, sha256((folder / name).read_bytes()).digest()) for name in names])


def _environment() -> str:
    """The package's own files, and the versions of Python and of all that is installed."""
    package = _contents(Path(__file__).parents[1], lambda name: "content" not in name.parts)
    return _digest(package, sys.version, sorted((d.name, d.version) for d in distributions()))


def fresh(
    paths: Sequence[Path], cache: Path, report: Callable[[str], None]
) -> dict[Path, NotebookNode]:
    """Each notebook with outputs from its present code, never those stored in its file."""
    environment = _environment()
    cache.mkdir(parents=True, exist_ok=True)

    def one(path: Path) -> NotebookNode:
        notebook, name = notebooks.read_pair(path), f"{path.parent.name}/{path.stem}"
        code = [cell for cell in notebook.cells if cell.cell_type == "code"]
        data = _contents(
            path.parent, lambda f: not (path.parent / f).with_suffix(".ipynb").exists()
        )
        key = _digest(environment, data, [cell.source for cell in code])
        stored = cache / f"{name.replace('/', '-')}.{key}.json"
        if not stored.exists():
            report(f"running {name}")
            try:
                notebooks.run(notebook, path.parent)
            except (CellExecutionError, CellTimeoutError, DeadKernelError) as error:
                raise ValueError(f"the notebook {name} failed: {error}") from None
            code = [cell for cell in notebook.cells if cell.cell_type == "code"]
            for old in cache.glob(f"{name.replace('/', '-')}.*"):
                old.unlink()
            partial = stored.with_suffix(".part")
            partial.write_text(json.dumps([cell.outputs for cell in code]))
            partial.rename(stored)
        results = zip(code, json.loads(stored.read_text()), strict=True)
        for count, (cell, outputs) in enumerate(results, 1):
            cell.update(outputs=from_dict(outputs), execution_count=count)
        return notebook

    with ThreadPoolExecutor(notebooks.workers()) as pool:
        return dict(zip(paths, pool.map(one, paths), strict=True))
