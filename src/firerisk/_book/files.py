"""Tells files apart by their content, and writes them whole or not at all."""

import hashlib
import json
import os
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any


def digest(value: object) -> str:
    """Of anything that JSON can hold. Notebooks and readers' folders store these, so keep it fixed."""
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:32]


def state(path: str | Path) -> str:
    """What a program finds at a path: a file's content, a folder, or the reason for neither."""
    try:
        if not os.path.isfile(path):  # Opening a pipe could wait for ever.
            return "folder" if os.path.isdir(path) else "no file"
        with open(path, "rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        return type(error).__name__


def listing(folder: str | Path) -> list[str]:
    """The names in a folder, less those that Python and Jupyter leave behind."""
    try:
        return sorted(set(os.listdir(folder)) - {"__pycache__", ".ipynb_checkpoints"})
    except OSError:
        return []


def visible(folder: Path) -> list[Path]:
    """The files below a folder, through links, less hidden ones and what a build makes."""
    # A link to a folder above, or to one already seen, would lead round in a circle.
    seen = {*folder.resolve().parents, *folder.absolute().parents}

    def below(place: Path) -> Iterator[Path]:
        seen.add(place.resolve())
        for name in listing(place):
            if name.startswith(".") or name == "_build":
                continue
            if os.path.isfile(place / name):
                yield place / name
            elif os.path.isdir(place / name) and (place / name).resolve() not in seen:
                yield from below(place / name)

    return list(below(folder))


def write(path: Path, content: str | bytes) -> None:
    """Write so that an interruption leaves the old file, or the new one."""
    path = path.resolve()
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        partial.write_bytes(content.encode() if isinstance(content, str) else content)
        if path.exists():
            shutil.copymode(path, partial)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def recall(path: Path) -> dict[str, Any]:
    """A JSON file that only saves work: if it is missing or damaged, nothing is known."""
    try:
        known = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return {}
    return known if isinstance(known, dict) else {}
