"""Fresh outputs for the site. A notebook runs again when anything that it depends on has changed."""

import json
import os
import re
import sys
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from importlib.metadata import distributions
from pathlib import Path
from typing import Any

from nbformat import NotebookNode, from_dict

from firerisk._book import files, notebooks, pairs, record, watch

_QUOTED = re.compile(r"""(?=(["'])([^\n]+?)\1)""")


def environment() -> str:
    """The package's own files, and the versions of Python and of all that is installed."""
    package = Path(__file__).parents[1]
    own = [file for file in files.visible(package) if package / "_book/content" not in file.parents]
    installed = sorted(f"{d.name} {d.version}" for d in distributions())
    return files.digest([{str(file): files.state(file) for file in own}, sys.version, installed])


def _is_notebook(file: Path) -> bool:
    return file.suffix in (".py", ".ipynb") and file.with_suffix(".ipynb").exists()


def _likely_data(folder: Path, code: str) -> list[Path]:
    """The files beside a notebook, and those that its code names.

    The kernel logs what Python opens, but a library in C or Rust opens files without telling it.
    """
    quoted = (folder / os.path.expanduser(text) for _, text in _QUOTED.findall(code))
    beside = (file for file in files.visible(folder) if not _is_notebook(file))
    return [*beside, *filter(os.path.isfile, quoted)]


def _read(paths: Sequence[Path], report: Callable[[str], None]) -> dict[Path, NotebookNode]:
    """Every notebook's cells, or one error for all the pairs that need a choice."""
    found, faults = {}, []
    for path in paths:
        try:
            found[path], notice = pairs.Pair(path).page()
        except ValueError as error:
            faults.append(str(error))
            continue
        if notice:
            report(notice)
    if faults:
        raise ValueError("\n\n".join(faults))
    return found


def _run(notebook: NotebookNode, folder: Path) -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as scratch:
        log = Path(scratch, "reads")
        notebooks.run(notebook, folder, log=log)
        outputs = [cell.outputs for cell in notebook.cells if cell.cell_type == "code"]
        return {"reads": watch.reads(log), "outputs": outputs}


def fresh(
    paths: Sequence[Path], store: Path, installed: str, report: Callable[[str], None]
) -> dict[Path, NotebookNode]:
    """Each notebook with outputs from its present code, never those stored in its file."""
    found = _read(paths, report)
    look = cache(lambda kind, name: watch.LOOK[kind](name))

    def one(path: Path) -> None:
        notebook, name = found[path], f"{path.parent.name}/{path.stem}"
        code = [cell for cell in notebook.cells if cell.cell_type == "code"]
        likely = _likely_data(path.parent, "\n".join(cell.source for cell in code))
        data = {str(file): look("file", file) for file in likely}
        key = files.digest([installed, data, record.content({"cells": code})])
        file = store / f"{path.stem}.{files.digest(str(path))}.json"
        stored = files.recall(file)
        if (
            stored.get("key") != key
            or stored["reads"] is None
            or any(look(kind, place) != state for kind, place, state in stored["reads"])
        ):
            report(f"running {name}")
            try:
                stored = {"key": key, **_run(notebook, path.parent)}
            except notebooks.FAILURES as error:
                raise ValueError(f"the notebook {name} failed: {error}") from None
            look.cache_clear()  # It may have written a file that a later notebook reads.
            files.write(file, json.dumps(stored))
        for count, (cell, outputs) in enumerate(zip(code, stored["outputs"], strict=True), 1):
            cell.update(outputs=from_dict(outputs), execution_count=count)

    with ThreadPoolExecutor(notebooks.workers()) as pool:
        list(pool.map(one, paths))
    return found
