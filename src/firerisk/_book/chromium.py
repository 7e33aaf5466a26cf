"""Finds the system's Chromium, for printing and for tests."""

import os
import shutil

MISSING = "no Chromium found: put one on PATH, or name it in FIRERISK_CHROMIUM"


def find() -> str | None:
    chosen = os.environ.get("FIRERISK_CHROMIUM")
    names = [chosen] if chosen else ["chromium", "chromium-browser", "google-chrome", "chrome"]
    return next(filter(None, map(shutil.which, names)), None)
