"""The buttons that lead from a page to its source, and to a running notebook."""

from sphinx.application import Sphinx
from sphinx.config import Config


def _configure(_: Sphinx, config: Config) -> None:
    options = config.html_theme_options
    known = bool(options.get("repository_url"))
    options.update(use_repository_button=known, use_source_button=known)
    if not known:
        options["launch_buttons"] = {}


def connect(app: Sphinx) -> None:
    app.connect("config-inited", _configure, priority=100)
