"""A book of a few pages with the project's own settings, built as a publisher would build it."""

import shutil

import nbformat
import yaml
from support import ROOT

from firerisk._book import build


class SmallBook:
    def __init__(self, folder, names=()):
        """`names` are notebooks of the real book. Their links to other pages are left broken."""
        self.folder = folder
        shutil.copytree(ROOT / "book/_static", folder / "book/_static")
        (folder / "book/index.md").write_text("# Start\n\n## 2 Bayes' rule\n")
        self.names = []
        for name in names:
            self.add(name, nbformat.read(ROOT / f"notebooks/{name}.ipynb", 4))

    def add(self, name, notebook):
        path = self.folder / f"notebooks/{name}.ipynb"
        path.parent.mkdir(parents=True, exist_ok=True)
        nbformat.write(notebook, path)
        self.names.append(name)

    def build(self, url, **more):
        config = yaml.safe_load((ROOT / "_config.yml").read_bytes())
        config |= {"repository": {"url": url, "branch": "main"}, "html": {}} | more
        config["sphinx"]["config"]["suppress_warnings"] = ["myst.xref_missing"]
        chapters = [{"file": f"notebooks/{name}"} for name in self.names]
        toc = {"format": "jb-book", "root": "book/index", "chapters": chapters}
        for name, settings in (("_config.yml", config), ("_toc.yml", toc)):
            (self.folder / name).write_text(yaml.safe_dump(settings))
        said = []
        assert build.site(self.folder, said.append) == 0, "".join(said)
        return self.folder / "_build/html"
