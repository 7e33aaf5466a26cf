"""The build, on a book of two tiny notebooks and a copy of the package that a test may edit."""

import os
import re
import shutil
import subprocess
import sys

import jupytext
import pytest
from support import ROOT


@pytest.fixture
def book(tmp_path):
    shutil.copytree(ROOT / "src/firerisk", tmp_path / "src/firerisk")
    shutil.copytree(ROOT / "book/_static", tmp_path / "book/_static")
    shutil.copy(ROOT / "_config.yml", tmp_path)
    (tmp_path / "src/firerisk/probe.py").write_text("VALUE = 1234")
    (tmp_path / "book/index.md").write_text("# Start")
    chapters = "chapters:\n- file: notebooks/c/a\n- file: notebooks/c/b\n"
    (tmp_path / "_toc.yml").write_text(f"format: jb-book\nroot: book/index\n{chapters}")
    (tmp_path / "notebooks/c").mkdir(parents=True)
    for name in "ab":
        script = tmp_path / f"notebooks/c/{name}.py"
        code = "from firerisk.probe import VALUE\nprint('value', VALUE)"
        script.write_text(f"# %% [markdown]\n# # Page {name}\n\n# %%\n{code}\n")
        jupytext.write(jupytext.read(script), script.with_suffix(".ipynb"))
    return tmp_path


def build(book):
    """Builds the book; returns the exit status, the notebooks that ran, and all that was said."""
    command = [sys.executable, "-m", "firerisk", "book", "."]
    environment = os.environ | {"PYTHONPATH": str(book / "src"), "PYTHONDONTWRITEBYTECODE": "1"}
    done = subprocess.run(command, cwd=book, env=environment, capture_output=True, encoding="utf-8")
    said = done.stdout + done.stderr
    return done.returncode, sorted(re.findall(r"running c/(\w)", said)), said


def edit(path, old, new):
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")


def page(book, name):
    return (book / f"_build/html/notebooks/c/{name}.html").read_text(encoding="utf-8")


def test_an_edit_runs_only_what_it_can_change(book):
    assert build(book)[:2] == (0, ["a", "b"])
    assert "value 1234" in page(book, "a")
    assert "github.com" not in page(book, "a") and "mybinder" not in page(book, "a")

    edit(book / "notebooks/c/a.py", "'value'", "'worth'")
    edit(book / "notebooks/c/b.ipynb", "Page b", "New title")
    assert build(book)[:2] == (0, ["a"])
    assert "worth 1234" in page(book, "a") and "New title" in page(book, "b")

    edit(book / "src/firerisk/probe.py", "1234", "5678")
    edit(book / "_config.yml", 'url: ""', "url: https://github.com/OWNER/NAME")
    assert build(book)[:2] == (0, ["a", "b"])
    assert "value 5678" in page(book, "b")
    assert "https://github.com/OWNER/NAME/blob/main/notebooks/c/a.ipynb" in page(book, "a")
    assert "https://mybinder.org/v2/gh/OWNER/NAME/main" in page(book, "a")


def test_a_warning_or_a_failing_cell_fails_the_build_every_time(book):
    (book / "book/index.md").write_text("# Start\n\n[gone](gone.md)")
    for _ in range(2):
        status, _, said = build(book)
        assert status == 1 and "gone" in said and "Traceback" not in said

    edit(book / "notebooks/c/a.py", "print(", "1 / 0; print(")
    status, _, said = build(book)
    assert status == 1 and "the notebook c/a failed" in said and "ZeroDivisionError" in said
