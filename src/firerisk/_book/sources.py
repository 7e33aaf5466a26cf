"""Writes the book's sources into a reader's folder, and never over a reader's edit."""

import os
from collections.abc import Callable, Iterable
from pathlib import Path

from firerisk._book import files, record

_PARTS = ("_config.yml", "_toc.yml", "book", "notebooks")


def _home() -> Path:
    """Where the sources lie: inside an installed package, or at the top of a checkout."""
    packaged = Path(__file__).parent / "content"
    return packaged if packaged.is_dir() else Path(__file__).parents[3]


def _sources(folder: Path) -> dict[str, Path]:
    paths = [path for part in _PARTS for path in (folder / part, *files.visible(folder / part))]
    return {path.relative_to(folder).as_posix(): path for path in paths if path.is_file()}


def _is_book(folder: Path) -> bool:
    config = folder / "_config.yml"
    named = config.is_file() and __package__.encode() in config.read_bytes()
    return named or (folder / record.NAME).is_file()


def _is_checkout(folder: Path) -> bool:
    return folder.resolve() == _home().resolve() or (folder / "src/firerisk/_book").is_dir()


def _unit(name: str) -> str:
    """The two files of a pair are kept or replaced together, so they share a name here."""
    return name.removesuffix(".py") + ".ipynb" if name.endswith(".py") else name


class _Upgrade:
    """A folder's files, compared with this release's and with those that the folder was given."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.new = {name: path.read_bytes() for name, path in _sources(_home()).items()}
        self.wanted = {name: record.digests(name, data) for name, data in self.new.items()}
        self.record = record.read(folder) or record.Record()
        if _is_book(folder) and not self.record.written:
            self.record.written = record.first_release()
            self.record.inherited = [name for name in _sources(folder) if name.endswith(".ipynb")]
        self.old = self.record.written
        self.found = {
            name: record.digests(name, path.read_bytes()) if path.is_file() else []
            for name in sorted({*self.new, *self.old})
            if os.path.lexists(path := folder / name)
        }
        self.edited = [name for name in self.found if self._is_edited(name)]

    def _is_edited(self, name: str) -> bool:
        # A link is the reader's own arrangement, and may lead to another copy of the book.
        old = [] if (self.folder / name).is_symlink() else self.old.get(name, [])
        return set(self.found[name]).isdisjoint([*old, *self.wanted.get(name, [])])

    def _was_saved(self, name: str) -> bool:
        """Whether a notebook with untouched cells has other outputs or settings than it came with."""
        return self.found[name][0] not in self.old.get(name, [])

    def _is_current(self, name: str) -> bool:
        found, wanted = self.found[name], self.wanted[name]
        return found == wanted or (found[-1] == wanted[-1] and self._was_saved(name))

    def _is_mentioned(self, name: str) -> bool:
        """Whether one of the reader's files may need this one."""
        stem = os.fsencode(Path(name).stem)
        return any(
            stem in path.read_bytes()
            for other, path in _sources(self.folder).items()
            if (other in self.edited or other not in self.found)
            and path.suffix in (".yml", ".md", ".py", ".ipynb", ".css")
        )

    def refuse_clashes(self) -> None:
        for place in {self.folder / parent for name in self.new for parent in Path(name).parents}:
            if os.path.lexists(place) and not place.is_dir():
                raise ValueError(f"{place} is in the way: the book needs a folder there")
        clashes = [*self.edited, *["_build"] * (self.folder / "_build").exists()]
        if clashes and not _is_book(self.folder):
            raise ValueError(
                f"{self.folder / clashes[0]} exists and is not the book's; choose another folder"
            )

    def _copy_if_saved(self, name: str) -> str:
        if not self._was_saved(name):
            return ""
        copy = self.folder / f"{name}.{self.found[name][0][:8]}.bak"
        files.write(copy, (self.folder / name).read_bytes())
        return f" (you had saved it with the same cells; that copy is now {copy.name})"

    def apply(self, say: Callable[[str], None]) -> None:
        held = {_unit(name) for name in self.edited}
        dropped = [name for name in self.found if name not in self.new]
        held |= {_unit(name) for name in dropped if self._is_mentioned(name)}
        free = [name for name in self.new if _unit(name) not in held]
        missing = [name for name in free if name not in self.found]
        outdated = [name for name in free if name in self.found and not self._is_current(name)]
        removed = [name for name in dropped if _unit(name) not in held]
        added = [name for name in missing if name not in self.old]
        mixed = bool(held) and (self.record.mixed or bool(outdated or added or removed))

        def save(written: dict[str, list[str]]) -> None:
            record.Record(written, self.record.inherited, mixed).save(self.folder)

        # Until the last file is in place, either release's version counts as untouched.
        save(
            self.old | {n: _union(self.old.get(n, []), self.wanted[n]) for n in missing + outdated}
        )
        for name in missing:
            files.write(self.folder / name, self.new[name])
        for name in outdated:
            copied = self._copy_if_saved(name)
            files.write(self.folder / name, self.new[name])
            say(f"Updated {self.folder / name}{copied}")
        for name in removed:
            copied = self._copy_if_saved(name)
            (self.folder / name).unlink()
            say(f"Removed {self.folder / name}, which is no longer part of the book{copied}")
        kept = {name: digests for name, digests in self.old.items() if _unit(name) in held}
        save(kept | {name: self.wanted[name] for name in free})

        if missing:
            say(f"Wrote {len(missing)} source files to {self.folder}")
        elif not (outdated or removed):
            say(f"No source file in {self.folder} needed writing")
        for name in self.found:
            if _unit(name) in held and (why := self._why_kept(name)):
                say(why)
        if "_toc.yml" in self.edited:
            self._name_unlisted(added, say)

    def _why_kept(self, name: str) -> str:
        path = self.folder / name
        if name not in self.new:
            why = "you edited it" if name in self.edited else "your own files may need it"
            return f"Kept {path}: it is no longer part of the book, but {why}"
        newer = self.old.get(name) != self.wanted[name]
        if name not in self.edited:
            return f"Did not update {path}, because you edited the other file of its pair" * newer
        return f"Kept your version of {path}" + " (this release has a newer one)" * newer

    def _name_unlisted(self, added: list[str], say: Callable[[str], None]) -> None:
        toc = self.folder / "_toc.yml"
        listed = toc.read_text(encoding="utf-8", errors="replace") if toc.is_file() else ""
        for page, suffix in map(os.path.splitext, added):
            if suffix in (".md", ".ipynb") and page not in listed:
                say(f"New page: to show it, add `- file: {page}` to {toc}")


def _union(*groups: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(item for group in groups for item in group))


def write(folder: Path, report: Callable[[str], None] = lambda _: None) -> None:
    """Bring `folder` up to this release, except for what the reader edited, and report each change.

    A file may differ only in a folder that holds the book already, where it is the reader's edit.
    Anywhere else it is a clash, and nothing is written. The project's own checkout is left alone.
    """
    if _is_checkout(folder):
        report(f"{folder} is a checkout of the project, so its sources stay as they are\n")
        return
    upgrade = _Upgrade(folder)
    upgrade.refuse_clashes()
    upgrade.apply(lambda line: report(f"{line}\n"))
