"""Runs Jupyter Book on a folder of sources."""

import os
import re
import subprocess
import sys
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path

_EXTRA = (
    "ipykernel",
    "ipywidgets",
    "jupyter_book",
    "jupytext",
    "matplotlib",
    "nbclient",
    "sphinx-mathjax-offline",
)
# Where JupyterLab is installed, jsonschema would import this optional parser of addresses.
# That is the slowest import of a rebuild, and nothing in a build uses it.
_START = """
import sys
sys.modules["rfc3987_syntax"] = None
from jupyter_book.cli.main import main
main()
"""


def require_extra() -> None:
    missing = [name for name in _EXTRA if find_spec(name) is None]
    if missing:
        raise ValueError(
            f"building needs the 'book' extra, and {missing[0]} is missing: install the project "
            "again with [book] after its path, or pass --no-build"
        )


def site(folder: Path, report: Callable[[str], None], *options: str) -> int:
    """Build into `folder/_build`, warnings being errors, and return an exit status."""
    command = [sys.executable, "-P", "-u", "-c", _START, "build", str(folder.resolve())]
    command += ["--warningiserror", "--nitpick", "--keep-going", *options]
    environment = os.environ | {"PYTHONUTF8": "1"}
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        env=environment,
        encoding="utf-8",
        errors="replace",
    ) as process:
        for coloured in process.stdout or ():
            line = re.sub(r"\x1b\[[\d;]*[mK]", "", coloured)
            if line.startswith("Traceback") and process.stdout:
                # Sphinx has given the cause by now; Jupyter Book adds only its own call stack.
                rest = process.stdout.read()
                report("" if "RuntimeError" in rest and "Look above" in rest else line + rest)
            elif not line.startswith(("myst v", "myst-nb v", "copying images")):  # Pages of noise.
                report(line)
    return 1 if process.returncode else 0
