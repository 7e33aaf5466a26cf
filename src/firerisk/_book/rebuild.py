"""Reads and writes only the pages that an edit can change, and leaves what a clean build would.

Sphinx goes by file times, and knows nothing of the package or of a notebook's script. So each
build leaves digests of what it used. Whenever they cannot vouch for the site, all is made again.
"""

import json
import shutil
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import ENV_PICKLE_FILENAME, Sphinx
from sphinx.environment import BuildEnvironment

from firerisk._book import crosslinks, files, record

_SETTINGS = ("_config.yml", "_toc.yml", "docutils.conf", record.NAME)
#: Folders of the site that every build fills, and in which nothing old may stay.
_ALWAYS_WRITTEN = ("_static", "exercises")


def _remove(path: Path) -> None:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink()


def _states(paths: Iterable[Path]) -> dict[str, str]:
    return {str(path): files.state(path) for path in paths}


def _site(app: Sphinx) -> list[Path]:
    """The site's files, less a publisher's own: `CNAME`, and hidden ones such as `.git`."""
    top = Path(app.outdir)
    names = (name for name in files.listing(top) if not name.startswith(".") and name != "CNAME")
    return [top / name for name in names]


def _site_digest(app: Sphinx) -> str:
    return files.digest(_states(files.visible(Path(app.outdir))))


def _setting(app: Sphinx, installed: str) -> str:
    """All that lies outside the pages and can change any of them."""
    config = app.config
    named = [*_SETTINGS, config.external_toc_path, config.html_logo, config.html_favicon]
    named += [*config.html_static_path, *config.html_extra_path, *config.templates_path]
    named += [getattr(extension.module, "__file__", "") for extension in app.extensions.values()]
    places = [Path(app.srcdir, name) for name in named if name]
    below = [file for place in places for file in files.visible(place)]
    return files.digest([installed, _states([*places, *below])])


def _shared(env: Any) -> str:
    """What a page can show of others that it does not link to: titles, labels and numbers."""
    titles = {name: [str(item[0]) for item in toc if len(item)] for name, toc in env.tocs.items()}
    targets = [sorted(map(repr, domain.get_objects())) for _, domain in sorted(env.domains.items())]
    numbers = [env.toc_secnumbers, env.toc_fignumbers, env.get_domain("math").equations]
    return files.digest([titles, env.toctree_includes, targets, numbers])


class Rebuild:
    def __init__(self, app: Sphinx) -> None:
        self._file = Path(app.doctreedir, "firerisk.json")
        self._last: dict[str, Any] = {}
        self._pages: dict[str, dict[str, Any]] = {}
        self._written: set[str] = set()

    @property
    def after_success(self) -> bool:
        """Whether an earlier build, with the same package and settings, gave no warning."""
        return bool(self._last.get("succeeded"))

    def recall(self, app: Sphinx, installed: str) -> None:
        """Before Sphinx loads its own memory of the last build, drop that if it is of no use."""
        self._setting = _setting(app, installed)
        last = files.recall(self._file)
        # A citation can renumber every other, which is not followed here.
        cites = getattr(app.config, "bibtex_bibfiles", None)
        if not cites and last.get("setting") == self._setting and last["site"] == _site_digest(app):
            self._last = last
        else:
            Path(app.doctreedir, ENV_PICKLE_FILENAME).unlink(missing_ok=True)

    def begin(self, app: Sphinx, notebooks: Mapping[str, object]) -> None:
        """Once the notebooks have run. Until now, a failure has left the last site in place."""
        env = app.env
        self._sources = {
            name: files.digest(notebooks.get(name) or files.state(env.doc2path(name)))
            for name in env.found_docs
        }
        if not env.found_docs == set(env.all_docs) == set(self._last.get("pages", ())):
            self._last = {}
        self._pages = {name: dict(page) for name, page in self._last.get("pages", {}).items()}
        # If this build is interrupted, the next must trust nothing.
        self._file.unlink(missing_ok=True)
        if app.builder.name == "html":
            for path in _site(app):
                if not self._last or path.name in _ALWAYS_WRITTEN:
                    _remove(path)

    def _inputs(self, env: BuildEnvironment, name: str) -> str:
        used = (Path(env.srcdir, file) for file in env.dependencies.get(name, ()))
        return files.digest([self._sources[name], _states(used)])

    def choose_reading(self, _: Sphinx, env: BuildEnvironment, docnames: list[str]) -> None:
        docnames[:] = [
            name
            for name in sorted(env.found_docs)
            if self._pages.get(name, {}).get("inputs") != self._inputs(env, name)
            or name in env.reread_always
            or not Path(env.doctreedir, f"{name}.doctree").is_file()
        ]
        self._read = set(docnames)

    def note_links(self, app: Sphinx, doctree: nodes.document) -> None:
        targets = {link["reftarget"] for link in crosslinks.to_pages(doctree)}
        self._pages[app.env.docname] = {"links": sorted(targets)}

    def choose_writing(self, app: Sphinx, env: Any) -> list[str]:
        for name in self._read:
            self._pages[name]["inputs"] = self._inputs(env, name)
            self._pages[name]["headings"] = crosslinks.headings(env, name)
        self._shared = _shared(env)
        glued = any(env.nb_metadata.get(name, {}).get("glue") for name in self._read)
        if glued or self._shared != self._last.get("shared"):
            return list(env.found_docs)
        before = self._last["pages"]
        moved = {n for n in self._read if self._pages[n]["headings"] != before[n]["headings"]}
        linking = [name for name, page in self._pages.items() if moved & set(page["links"])]
        # With no page to write, Sphinx would skip its checks and the static files too.
        return [app.config.root_doc, *linking]

    def note_written(self, _: Sphinx, __: nodes.document, docname: str) -> None:
        self._written.add(docname)

    def mend_search(self, app: Sphinx) -> list[Any]:
        """Sphinx forgets the index entries of pages that it skips, and keeps words that are gone."""
        if index := getattr(app.builder, "indexer", None):
            for name, page in self._pages.items():
                if name in self._written:
                    page["entries"] = index._index_entries.get(name, [])
            index._index_entries = {n: self._pages[n]["entries"] for n in sorted(self._pages)}
            for words in (index._mapping, index._title_mapping):
                for word in [word for word, pages in words.items() if not pages]:
                    del words[word]
        return []

    def _remove_unused(self, app: Sphinx) -> None:
        for folder, used in (("_images", app.env.images), ("_downloads", app.env.dlfiles)):
            top = Path(app.outdir, folder)
            for file in set(files.visible(top)) - {top / name for _, name in used.values()}:
                file.unlink()

    def finish(self, app: Sphinx, error: Exception | None) -> None:
        if error or app.builder.name != "html":
            return
        self._remove_unused(app)
        succeeded = not app._warncount
        if not succeeded:
            # A warning is given only when its page is made.
            for name in self._read | self._written:
                self._pages[name]["inputs"] = None
        known = {"setting": self._setting, "shared": self._shared, "pages": self._pages}
        files.write(
            self._file, json.dumps(known | {"site": _site_digest(app), "succeeded": succeeded})
        )

    def connect(self, app: Sphinx) -> None:
        app.connect("env-before-read-docs", self.choose_reading)
        app.connect("doctree-read", self.note_links)
        app.connect("env-get-updated", self.choose_writing, priority=900)
        app.connect("doctree-resolved", self.note_written)
        app.connect("html-collect-pages", self.mend_search)
        app.connect("build-finished", self.finish, priority=1000)
