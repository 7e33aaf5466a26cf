"""The Sphinx extension that `_config.yml` loads: fresh outputs, generated parts, and no network."""

import shutil
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import nbformat
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import SphinxError
from sphinx.util import logging

from firerisk import papers
from firerisk._book import buttons, downloads, opening, outputs, pages, scoreboard
from firerisk._review.review import Review

_LOG = logging.getLogger(__name__)
#: The one bundle, with every TeX extension in it, and its fonts: 2 MB of the package's 24.
_MATHJAX_SCRIPT, _MATHJAX_FONTS = "tex-chtml-full.js", "output/chtml/fonts/woff-v2"


class _BookError(SphinxError):
    category = "The book cannot be built"


def _configure(_: Sphinx, config: Config) -> None:
    config.mathjax_path = f"mathjax/{_MATHJAX_SCRIPT}"


class _Book:
    """What one build computes before it reads a page, and uses until it has written the last."""

    def compute(self, app: Sphinx, env: Any, docnames: list[str]) -> None:
        # Any page may depend on the package, which Sphinx does not watch.
        docnames[:] = sorted(env.found_docs)
        self.reviews = [Review.of(papers.load(key)) for key in papers.KEYS]
        for review in self.reviews:
            for move in review.moves():
                _LOG.warning(move)
        paths = {name: Path(env.doc2path(name)) for name in docnames}
        paths = {name: path for name, path in paths.items() if path.suffix == ".ipynb"}
        if not app.config.firerisk_run_notebooks:
            self.notebooks = {name: nbformat.read(path, 4) for name, path in paths.items()}
            return
        try:
            ran = outputs.fresh(
                list(paths.values()), Path(app.outdir).parent / "outputs", _LOG.info
            )
        except ValueError as error:
            raise _BookError(str(error)) from None
        self.notebooks = {name: ran[path] for name, path in paths.items()}

    def fill(self, _: Sphinx, docname: str, source: list[str]) -> None:
        if docname in self.notebooks:
            source[0] = pages.for_site(self.notebooks[docname], docname)
        elif docname == "book/index" and opening.MARKER in source[0]:
            source[0] = source[0].replace(opening.MARKER, opening.explorer())
        elif docname == "book/scoreboard":
            for part in (scoreboard.summary, scoreboard.differences):
                source[0] = source[0].replace(f"<!-- {part.__name__} -->", part(self.reviews))

    def write_files(self, app: Sphinx, error: Exception | None) -> None:
        if error or app.builder.format != "html":
            return
        site = Path(app.outdir)
        scoreboard.write_downloads(self.reviews, site)
        downloads.write(app, self.notebooks)
        # Without this file, GitHub Pages drops the folders whose names begin with "_".
        (site / ".nojekyll").touch()
        spec: Any = find_spec("sphinx-mathjax-offline")
        mathjax, target = Path(spec.origin).parent / "static/mathjax", site / "_static/mathjax"
        shutil.copytree(mathjax / _MATHJAX_FONTS, target / _MATHJAX_FONTS, dirs_exist_ok=True)
        shutil.copy(mathjax / _MATHJAX_SCRIPT, target)


def _drop_thebe(_: Sphinx, __: str, ___: str, context: dict[str, Any], ____: object) -> None:
    """Thebe is off, but its scripts are added regardless, twice, and that is a script error."""
    for kind in ("script_files", "css_files"):
        context[kind][:] = [
            asset
            for asset in context[kind]
            if "thebe" not in f"{asset.filename}{asset.attributes.get('body', '')}".lower()
        ]


def setup(app: Sphinx) -> dict[str, Any]:
    book = _Book()
    app.add_config_value("firerisk_run_notebooks", True, "env")
    buttons.connect(app)
    app.connect("config-inited", _configure, priority=100)
    app.connect("env-before-read-docs", book.compute)
    app.connect("source-read", book.fill)
    app.connect("html-page-context", _drop_thebe, priority=900)
    app.connect("build-finished", book.write_files)
    return {"parallel_read_safe": False}
