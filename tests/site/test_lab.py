import json
import os
import secrets
import shutil
import subprocess
import sys
import time

import pytest
from playwright.sync_api import expect
from support import ROOT, run_notebook

pytestmark = pytest.mark.site
NAME = "1-damage-growth/explore"


@pytest.fixture
def lab(tmp_path):
    """The address of a notebook in a real JupyterLab that has never seen it."""
    shutil.copy(ROOT / "notebooks" / f"{NAME}.ipynb", tmp_path)
    home = tmp_path / ".jupyter"
    settings = home / "lab/user-settings/@jupyterlab/notebook-extension"
    settings.mkdir(parents=True)
    (settings / "tracker.jupyterlab-settings").write_text('{"windowingMode": "none"}')
    folders = {f"JUPYTER_{kind}_DIR": str(home) for kind in ("CONFIG", "DATA", "RUNTIME")}
    token = secrets.token_hex()
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1"]
    command += [f"--IdentityProvider.token={token}", "--expose-app-in-browser"]
    command += ["--LabApp.news_url=None", "--LabApp.extension_manager=readonly"]
    command += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    with subprocess.Popen(command, cwd=tmp_path, env=os.environ | folders) as server:
        try:
            deadline = time.monotonic() + 120
            while not list(home.glob("jpserver-*-open.html")):
                assert server.poll() is None and time.monotonic() < deadline
                time.sleep(0.2)
            url = json.loads(next(home.glob("jpserver-*.json")).read_text())["url"]
            yield f"{url}lab/tree/explore.ipynb?token={token}"
        finally:
            server.terminate()


def test_a_picture_before_running_and_live_sliders_after(browser, lab):
    expect.set_options(timeout=90_000)
    explorers = run_notebook(NAME).explorers
    page = browser.new_page(viewport={"width": 1300, "height": 1000})
    page.goto(lab)

    pictures = page.locator(".jp-OutputArea-output img[alt]")
    expect(pictures).to_have_count(len(explorers))
    for picture in pictures.all():
        expect(picture).to_be_visible()
        assert picture.evaluate("image => image.naturalWidth") > 500
    assert "querySelector" not in page.locator(".jp-Notebook").first.inner_text()

    page.wait_for_function(
        "jupyterapp.shell.currentWidget?.sessionContext?.session?.kernel?.status == 'idle'",
        timeout=90_000,
    )
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(() => {})")
    boxes = page.locator(".widget-vbox")
    expect(boxes).to_have_count(len(explorers))
    for box, explorer in zip(boxes.all(), explorers, strict=True):
        values = {name: slider.start for name, slider in explorer.sliders.items()}
        handles = box.locator(".noUi-handle")
        expect(handles).to_have_count(len(values))
        for handle, (name, slider) in zip(handles.all(), explorer.sliders.items(), strict=True):
            handle.press("ArrowRight")
            values[name] = slider.values[slider.values.index(values[name]) + 1]
            expect(box.locator("dd")).to_have_text(list(explorer.model(**values).readout.values()))
