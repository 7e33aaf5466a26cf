"""The two files of a notebook: which one was edited, as their content shows, and saving both.

An .ipynb carries a stamp: the digest of the cells on which the pair last agreed. The file that
still has those cells is the one that did not change. File times show nothing after a checkout.
"""

import contextlib
import copy
import difflib
import json
import re
from pathlib import Path
from typing import Any

import jupytext
import nbformat
from nbformat import NotebookNode, from_dict

from firerisk._book import files, record

METADATA = {
    "jupytext": {
        "formats": "ipynb,py:percent",
        "cell_metadata_filter": "tags,-all",
        "notebook_metadata_filter": "-all",
    },
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}
#: A cell with one of these tags opens folded in JupyterLab.
_FOLDED = {"imports", "hide-input", "remove-input", "check", "answer", "solution"}


class ConflictError(ValueError):
    """The two files differ, and nothing shows which one to follow."""


def _digest(notebook: NotebookNode) -> str:
    return files.digest(record.content(notebook))


def _read(path: Path) -> NotebookNode:
    try:
        return nbformat.read(path, 4) if path.suffix == ".ipynb" else jupytext.read(path)
    except Exception as error:  # Each of the parsers has errors of its own.
        raise ValueError(f"{path} cannot be read as a notebook: {error}") from None


def _plain(notebook: NotebookNode) -> NotebookNode:
    """A copy with no outputs, and nothing else that depends on where it was saved."""
    cells = []
    for number, cell in enumerate(notebook.cells):
        tags = list(cell.metadata.get("tags", []))
        metadata: dict[str, Any] = {"tags": tags} if tags else {}
        if _FOLDED & set(tags):
            metadata["jupyter"] = {"source_hidden": True}
        if "solution" in tags and cell.cell_type == "code":
            metadata["jupyter"] = {"source_hidden": True, "outputs_hidden": True}
        cells.append({**cell, "id": f"cell-{number}", "metadata": metadata})
        if cell.cell_type == "code":
            cells[-1].update(outputs=[], execution_count=None)
    return from_dict({"cells": cells, "metadata": METADATA, "nbformat": 4, "nbformat_minor": 5})


def _as_script(notebook: NotebookNode) -> str:
    return jupytext.writes(_plain(notebook), fmt="py:percent")


def _script_digest(notebook: NotebookNode) -> str:
    """The digest after a trip through a script, which cannot hold every blank line and space."""
    return _digest(jupytext.reads(_as_script(notebook), fmt="py:percent"))


def stamped(notebook: NotebookNode) -> str:
    """The text of an .ipynb that agrees with its script."""
    notebook = copy.deepcopy(notebook)
    notebook.metadata["firerisk"] = {"agreed": _script_digest(notebook)}
    return nbformat.writes(notebook) + "\n"


class Pair:
    """Both files, as they are now. Either may be missing."""

    def __init__(self, path: Path) -> None:
        self.py, self.ipynb = path.with_suffix(".py"), path.with_suffix(".ipynb")
        self._states = self._present_states()
        self._read = {file: _read(file) for file in (self.py, self.ipynb) if file.exists()}
        if not self._read:
            raise ValueError(f"there is no notebook {self.py} or {self.ipynb.name}")
        # Git, Sphinx and JupyterLab all pass over this folder.
        self._aside = path.parent / ".ipynb_checkpoints"
        self._notes_file = self._aside / f"{path.stem}-pair.json"
        self._notes = files.recall(self._notes_file)
        metadata = self._read[self.ipynb].metadata if self.ipynb in self._read else {}
        self._stamp = metadata.get("firerisk", {}).get("agreed")

    def _present_states(self) -> list[str]:
        return [files.state(self.py), files.state(self.ipynb)]

    def _note(self, notes: dict[str, Any]) -> None:
        """Remember what the files cannot. Without notes, a pair only needs a choice more often."""
        notes = {key: value for key, value in notes.items() if value}
        if notes != self._notes:
            with contextlib.suppress(OSError):
                files.write(self._notes_file, json.dumps(notes))

    def _folder_record(self) -> tuple[record.Record, str]:
        """The record of the reader's folder that holds this pair, and the pair's name in it."""
        path = self.ipynb.absolute()
        for folder in path.parents:
            if (folder / "_config.yml").is_file() and (found := record.read(folder)):
                return found, path.relative_to(folder).as_posix()
        return record.Record(), ""

    def _agreed(self) -> set[str]:
        """The cells on which the two files are known to have agreed."""
        noted = self._notes.get("agreed") if self._notes.get("stamp") == self._stamp else None
        if self._stamp:
            return {self._stamp, noted or self._stamp}
        found, name = self._folder_record()
        released = [digests[-1] for digests in record.first_release().values()]
        return {*released, *found.written.get(name, []), *filter(None, [noted])}

    def _edited(self) -> Path | None:
        """The file to follow, or None if the two agree."""
        if len(self._read) == 1:
            return next(iter(self._read))
        script, cells = _digest(self._read[self.py]), {_digest(self._read[self.ipynb])}
        if script not in cells:
            cells.add(_script_digest(self._read[self.ipynb]))
        if script in cells:
            # Jupytext brings a pair into step without moving the stamp.
            moved = {"stamp": self._stamp, "agreed": script} if script != self._stamp else {}
            self._note({"replaced": self._notes.get("replaced"), **moved})
            return None
        agreed = self._agreed()
        if script in agreed and not cells & agreed:
            return self.ipynb
        # A script that is back where it was before an edit of the .ipynb was restored, not edited.
        if cells & agreed and script not in {*agreed, *self._notes.get("replaced", [])}:
            return self.py
        raise ConflictError(
            f"{self.py} and {self.ipynb.name} differ, and nothing shows which one to follow. "
            f"Neither was changed.\n\n{self.difference()}\n{self._how_to_choose()}"
        )

    def _how_to_choose(self) -> str:
        return (
            f"To choose, put all that you want into one of {self.py.name} and {self.ipynb.name}, "
            "delete the other file, and run the command again."
        )

    def difference(self) -> str:
        old, new = (_as_script(self._read[file]).splitlines(True) for file in (self.ipynb, self.py))
        return "".join(difflib.unified_diff(old, new, self.ipynb.name, self.py.name))

    def _cells_of(self, file: Path) -> NotebookNode:
        notebook = _plain(self._read[file])
        # A script cannot hold a pasted picture.
        stored = self._read.get(self.ipynb, notebook).cells
        pictures = {k: v for cell in stored for k, v in cell.get("attachments", {}).items()}
        for cell in notebook.cells:
            used = {k: v for k, v in pictures.items() if f"attachment:{k}" in cell.source}
            if used and cell.cell_type != "code":
                cell.setdefault("attachments", from_dict(used))
        return notebook

    def cells(self) -> NotebookNode:
        """The notebook, without outputs. Raises ConflictError rather than guess."""
        return self._cells_of(self._edited() or self.ipynb)

    def page(self) -> tuple[NotebookNode, str]:
        """The notebook for the site, and what the reader must be told about it.

        The first release built a pair whose files were both edited, so its folders must still
        build. Such a page follows the script, as JupyterLab does, and shows what it leaves out.
        """
        try:
            edited = self._edited()
            told = edited and len(self._read) == 2
            return self._cells_of(
                edited or self.ipynb
            ), f"following your edit of {edited}" if told else ""
        except ConflictError:
            found, name = self._folder_record()
            if self._stamp or name not in found.inherited:
                raise
        notebook, difference = self._cells_of(self.py), self.difference()
        words = (
            f"The two files of this page differ. It is built from {self.py.name}, so the lines "
            f"of {self.ipynb.name} marked with a minus are left out. {self._how_to_choose()}"
        )
        fence = "```" + max(re.findall("`+", difference), key=len, default="")
        source = f"**Note.** {words}\n\n{fence}diff\n{difference}{fence}"
        notebook.cells.append(nbformat.v4.new_markdown_cell(source, id="difference"))
        return notebook, f"{self.py}: {words}\n\n{difference}"

    def save(self, notebook: NotebookNode) -> Path | None:
        """Write both files. Returns the one whose edit was carried over to the other, if any."""
        if self._present_states() != self._states:
            raise ValueError(f"{self.py} or {self.ipynb.name} was saved while the notebook ran")
        edited = self._edited()
        other = self.py if edited == self.ipynb else self.ipynb
        replaced = [] if edited == self.py else self._notes.get("replaced", [])
        if edited and other in self._read:
            files.write(self._aside / f"{other.stem}-replaced{other.suffix}", other.read_bytes())
            if other == self.py:
                replaced = [*replaced, _digest(self._read[other])]
        # The script goes first: a new stamp beside the old script would make that look edited.
        if edited == self.ipynb:
            files.write(self.py, _as_script(notebook))
        files.write(self.ipynb, stamped(notebook))
        self._note({"replaced": replaced})
        return edited if other in self._read else None
