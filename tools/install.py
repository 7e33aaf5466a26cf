"""Give .venv what a make target needs: with uv, which is quick, or else with pip.

Usage: python tools/install.py EXTRA [CONSTRAINTS]   (with no constraints, the newest releases)
       python tools/install.py --uv ARGUMENT ...     (runs `uv pip` with pip's settings)
"""

import fcntl
import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
from hashlib import sha256
from pathlib import Path
from typing import Any

import pip_settings

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
PYTHON, UV, RECORD = VENV / "bin/python", VENV / "bin/uv", VENV / "installed.json"
PIP: list[str | Path] = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]


def _run(*command: str | Path, **options: Any) -> bool:
    """Whether a command succeeds. One that is killed ends this program too."""
    status = subprocess.run(command, cwd=ROOT, **options).returncode
    if status < 0:
        raise KeyboardInterrupt
    return status == 0


def _works(*command: str | Path) -> bool:
    return os.access(command[0], os.X_OK) and _run(*command, capture_output=True)


def _included(extra: str) -> set[str]:
    """An extra, and the extras that it brings with it."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    needs = " ".join(project["optional-dependencies"][extra])
    inner = ",".join(re.findall(rf"{project['name']}\[(.*?)\]", needs))
    return {extra}.union(*map(_included, re.findall(r"\w+", inner)))


def _has_this_python() -> bool:
    real = os.path.realpath(sys.executable)
    return _works(PYTHON, "-c", f"import sys; sys.exit(sys.version != {sys.version!r})") and (
        not PYTHON.is_symlink() or os.path.realpath(PYTHON) == real
    )


def _has_pip() -> bool:
    """A .venv that another tool made may lack pip, and then gets it."""
    probe: list[str | Path] = [PYTHON, "-m", "pip", "--version"]
    return _works(*probe) or (_works(PYTHON, "-m", "ensurepip") and _works(*probe))


def _record() -> dict[str, Any]:
    """What .venv holds, and whether its last installation came to an end."""
    try:
        return json.loads(RECORD.read_text(encoding="utf-8"))
    except (OSError, ValueError):
        # The first release marked a complete installation with the file `ready`.
        return {"whole": (VENV / "ready").exists(), "place": str(ROOT)}


def _save(record: dict[str, Any]) -> None:
    RECORD.write_text(json.dumps(record), encoding="utf-8")


def _make_venv() -> None:
    old = [path for path in VENV.glob("*") if path.name != "pip.conf"]
    if old and (VENV.is_symlink() or not (RECORD.exists() or (VENV / "pyvenv.cfg").exists())):
        sys.exit(f"{VENV} does not suit this Python, and is not make's to replace: move it away")
    print(f"Making .venv with Python {sys.version.split()[0]}", flush=True)
    # This program may be running on the Python that is about to go.
    python = os.path.realpath(getattr(sys, "_base_executable", sys.executable))
    VENV.mkdir(exist_ok=True)
    _save({})
    for path in set(old) - {RECORD}:
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        else:
            path.unlink()
    if not _run(python, "-m", "venv", VENV):
        sys.exit("Python could not make .venv")


def _uv(*arguments: str, locked: list[str]) -> bool:
    """Run `uv pip` with pip's settings. pip fetches uv first, so that too follows them."""
    try:
        options, environment = pip_settings.for_uv(pip_settings.read(PYTHON))
    except ValueError as error:
        print(error, file=sys.stderr)
        return False
    fetch = [*PIP, "--quiet", "--retries=1", "--only-binary=uv", "--force-reinstall", *locked, "uv"]
    if not (_works(UV, "--version") or _run(*fetch)):
        return False
    return _run(UV, "pip", *arguments, "--quiet", "--python", PYTHON, *options, env=environment)


def _packages(extras: set[str], constraints: str, *, again: bool) -> bool:
    wanted = f".[{','.join(sorted(extras))}]"
    locked = [f"--constraint={constraints}"] if constraints else []
    shared = [*(locked or ["--upgrade"]), *["--force-reinstall"] * again, "--editable", wanted]
    # A build imports a small part of what is installed, so compiling all would take longer than
    # it saves. The tests start many programs, and gain from it.
    compiled = "dev" in extras
    print(f"Installing {wanted}", flush=True)
    if _uv("install", *shared, *["--compile-bytecode"] * compiled, locked=locked):
        return True
    print("Installing with pip in place of uv, which takes longer", flush=True)
    eager = [] if locked else ["--upgrade-strategy=eager"]
    return _run(*PIP, *shared, *eager, "--compile" if compiled else "--no-compile")


def install(extra: str, constraints: str = "") -> None:
    files = [ROOT / name for name in ("pyproject.toml", constraints) if name]
    key = sha256(repr([file.read_bytes() for file in files]).encode()).hexdigest()
    record, suits = _record(), _has_this_python()
    # The programs in a .venv that was moved still name its old place.
    whole = bool(record.get("whole")) and record.get("place") == str(ROOT)
    held = set(record.get("extras", [])) if whole and record.get("key") == key else set()
    if suits and extra in held:
        return
    if not (suits and _has_pip()):
        _make_venv()
        record, whole, held = {"whole": True, "place": str(ROOT)}, True, set()

    # A package that was cut off in the middle looks installed, so then all is installed again.
    extras = {extra} if whole else {extra, *record.get("extras", [])}
    _save({"whole": False, "extras": sorted({*extras, *record.get("extras", [])})})
    if not _packages(extras, constraints, again=not whole):
        # Both installers fetch everything before they change anything.
        _save(record)
        sys.exit("The packages could not be installed: see pip's message above")
    held = held.union(*map(_included, extras))
    _save({"whole": True, "place": str(ROOT), "key": key, "extras": sorted(held)})


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    try:
        with open(__file__, "rb") as turn:
            fcntl.flock(turn, fcntl.LOCK_EX)  # A second make waits for the first.
            if sys.argv[1] == "--uv":
                sys.exit(not _uv(*sys.argv[2:], locked=[]))
            install(*sys.argv[1:])
    except OSError as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit("Interrupted. The next make will repair .venv.")
