"""Writes the book's sources into a reader's folder, and never over a reader's file."""

import os
from pathlib import Path

_PARTS = ("_config.yml", "_toc.yml", "book", "notebooks")


def _home() -> Path:
    """Where the sources lie: inside an installed package, or at the top of a checkout."""
    packaged = Path(__file__).parent / "content"
    return packaged if packaged.is_dir() else Path(__file__).parents[3]


def visible_files(folder: Path) -> list[Path]:
    """The files below a folder, relative to it, less hidden ones and Python's caches."""
    found = (path.relative_to(folder) for path in sorted(folder.rglob("*")) if path.is_file())
    return [f for f in found if not any(p.startswith((".", "__pycache__")) for p in f.parts)]


def _names(home: Path) -> list[Path]:
    names = []
    for part in map(Path, _PARTS):
        inside = visible_files(home / part) if (home / part).is_dir() else [Path()]
        names += [part / name for name in inside]
    return names


def _is_book(folder: Path) -> bool:
    config = folder / "_config.yml"
    return config.is_file() and __package__.encode() in config.read_bytes()


def write(folder: Path) -> tuple[list[Path], list[Path]]:
    """Add the missing sources to `folder`. Returns those written, and those kept though they differ.

    A file may differ only in a folder that holds the book already, where it is the reader's edit.
    Anywhere else it is a clash, and nothing is written.
    """
    home = _home()
    names = _names(home)
    for place in {folder / parent for name in names for parent in name.parents}:
        if os.path.lexists(place) and not place.is_dir():
            raise ValueError(f"{place} is in the way: the book needs a folder there")
    missing = [name for name in names if not os.path.lexists(folder / name)]
    kept = [
        name
        for name in names
        if name not in missing
        and not (
            (folder / name).is_file() and (folder / name).read_bytes() == (home / name).read_bytes()
        )
    ]
    clashes = [*kept, *[Path("_build")] * (folder / "_build").exists()]
    if clashes and not _is_book(folder):
        raise ValueError(
            f"{folder / clashes[0]} exists and is not the book's; choose another folder"
        )
    for name in missing:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        with (folder / name).open("xb") as file:
            file.write((home / name).read_bytes())
        # Of a notebook's two files the newer counts, and that must stay the one the reader edited.
        saved = (home / name).stat().st_mtime
        os.utime(folder / name, (saved, saved))
    return missing, kept
