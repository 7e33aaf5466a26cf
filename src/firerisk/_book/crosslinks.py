"""Links between the pages of two releases, in a folder where the reader kept some old ones."""

from collections.abc import Collection
from pathlib import Path

from docutils import nodes
from sphinx import addnodes
from sphinx.environment import BuildEnvironment
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util import logging

from firerisk._book import record

_LOG = logging.getLogger(__name__)


def to_pages(doctree: nodes.document) -> list[addnodes.pending_xref]:
    """A page's Markdown links to the files of other pages."""
    found = doctree.findall(addnodes.pending_xref)
    return [link for link in found if (link["reftype"], link["refdomain"]) == ("myst", "doc")]


def headings(env: BuildEnvironment, docname: str) -> dict[str, Collection[str]]:
    """For each heading that a link may name, its id and its text."""
    slugs = env.metadata[docname].get("myst_slugs", {})
    return {slug: list(target[1:]) for slug, target in slugs.items()}


class AcrossReleases(SphinxPostTransform):
    """Such a link may miss its page or its heading through no fault of the reader's."""

    default_priority = 8  # Just before MyST would warn.

    def run(self, **_: object) -> None:
        found = record.read(Path(self.env.srcdir))
        if not (found and found.mixed):
            return
        notes = []
        for link in to_pages(self.document):
            page = Path(self.env.doc2path(link["refdoc"], False)).as_posix()
            target, heading = link["reftarget"], link["reftargetid"]
            if page not in found.written:
                continue
            if target not in self.env.all_docs:
                notes.append(f"{page}: {target} is not in _toc.yml, so links to it are plain text")
                link.replace_self(nodes.inline("", "", *link[0].children or [nodes.Text(target)]))
            elif heading and heading not in headings(self.env, target):
                notes.append(f"{page}: {target} has no #{heading}, so the link leads to its top")
                link["reftargetid"] = None
        for note in dict.fromkeys(notes):
            _LOG.info(note)
