"""A notebook as a page of the site: its folds, its alt texts, and a link to download it."""

import copy
from itertools import groupby

import nbformat
from nbformat import NotebookNode

from firerisk.display._dollars import FORMULA_CLASS

#: Neighbouring cells with one of these tags go into one fold, under this name.
_FOLDS = {"solution": "Solution", "answer": "Answer"}


def raw(html: str) -> str:
    """MyST that passes HTML through."""
    return f"```{{raw}} html\n{html}\n```\n"


def tags(cell: NotebookNode) -> list[str]:
    return cell.metadata.get("tags", [])


def _styled(cell: NotebookNode) -> NotebookNode:
    what = "the code"
    if "imports" in tags(cell):
        what, cell.metadata["tags"] = "the imports", [*tags(cell), "hide-input"]
    settings = {"code_prompt_show": f"Show {what}", "code_prompt_hide": f"Hide {what}"}
    cell.metadata["mystnb"] = settings
    for output in cell.get("outputs", []):
        if alt := output.get("metadata", {}).get("image/png", {}).get("alt"):
            cell.metadata["mystnb"]["image"] = {"alt": alt, "classes": "fr-figure"}
    return cell


def _fold_of(cell: NotebookNode) -> str:
    return next((_FOLDS[tag] for tag in tags(cell) if tag in _FOLDS), "")


def _folded(name: str, cells: list[NotebookNode]) -> list[NotebookNode]:
    # JupyterLab shows a folded cell's first line, so that line is only the name.
    cells[0].source = cells[0].source.removeprefix(f"**{name}**")
    summary = f"<summary>Show the {name.lower()}</summary>"
    ends = (f'<details class="fr-worked" data-name="{name}">{summary}', "</details>")
    start, end = (nbformat.v4.new_markdown_cell(raw(markup)) for markup in ends)
    return [start, *cells, end]


def _shows_formula(cell: NotebookNode) -> bool:
    outputs = cell.get("outputs", [])
    return any(FORMULA_CLASS in output.get("data", {}).get("text/html", "") for output in outputs)


def for_site(notebook: NotebookNode, docname: str) -> str:
    """The notebook as text, with what only the site needs. Its checks have run, and are left out."""
    notebook = copy.deepcopy(notebook)
    shown = [_styled(cell) for cell in notebook.cells if "check" not in tags(cell)]
    notebook.cells = []
    for name, group in groupby(shown, _fold_of):
        cells = list(group)
        notebook.cells += _folded(name, cells) if name else cells
    if any(map(_shows_formula, shown)):
        # Sphinx loads MathJax only for a page with maths, and does not look inside outputs.
        empty = f"{raw('<div hidden>')}\n${{}}$\n\n{raw('</div>')}"
        notebook.cells.append(nbformat.v4.new_markdown_cell(empty))
    file = f"{'../' * docname.count('/')}_sources/{docname}.ipynb"
    name = "-".join(docname.split("/")[-2:])
    link = f'<p class="fr-download"><a href="{file}" download="{name}.ipynb">Download this notebook</a></p>'
    first = notebook.cells[0]
    if first.cell_type == "markdown":
        title, _, rest = first.source.partition("\n")
        first.source = f"{title}\n\n{link}\n\n{rest}"
    return nbformat.writes(notebook)
