"""What a newcomer waits for: `make book` in a new clone, beside the build alone."""

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import Row, compared, process

ROOT = Path(__file__).parents[1]
#: Runs a command in a folder, with the installers' caches in another. It prints nothing.
_RUN = """
import os, subprocess, sys
folder, cache, *command = sys.argv[1:]
inherited = ("MAKEFLAGS", "MAKELEVEL", "PYTHONPATH", "CONSTRAINTS")
environment = {k: v for k, v in os.environ.items() if k not in inherited}
environment |= {"UV_CACHE_DIR": cache + "/uv", "PIP_CACHE_DIR": cache + "/pip"}
subprocess.run(command, cwd=folder, env=environment, stdout=subprocess.DEVNULL, check=True)
"""


def _clone(folder: Path) -> None:
    """Copy what git tracks, as it is in the working tree."""
    names = subprocess.check_output(["git", "ls-files", "-z"], cwd=ROOT, encoding="utf-8")
    for name in filter(lambda name: (ROOT / name).is_file(), names.split("\0")):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, folder / name)


def first_build() -> Iterator[Row]:
    """Cold caches: uv and pip start with none, so every package is fetched, and none is compiled.

    The baseline is a whole build in the same clone afterwards, with its modules compiled.
    """
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "clone")
        _clone(folder)
        run = "-c", _RUN, str(folder), str(Path(scratch, "cache"))
        fresh, memory, _ = process(*run, "make", "book", f"PYTHON={sys.executable}")
        shutil.rmtree(folder / "_build")
        alone, _, _ = process(*run, ".venv/bin/firerisk", "book", ".")
    yield compared("A fresh `make book`, cold caches", fresh, "the build alone", alone, memory, 1.5)
