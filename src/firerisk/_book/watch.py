"""Runs inside a kernel, and logs what the notebook looks at, as it was at that moment."""

import json
import os
import sys
import sysconfig
import threading
from collections.abc import Callable
from functools import wraps
from importlib.util import source_from_cache
from pathlib import Path
from typing import Any

from firerisk._book import files

#: The environment variable that names the log, and the code that makes a kernel write it.
VARIABLE, START = "FIRERISK_READS", f"__import__('importlib').import_module('{__name__}').start()"
#: After one of these events, nothing here can tell what was read.
_UNSEEN = {"subprocess.Popen", "http.client.connect", "urllib.Request"} | {
    f"os.{name}" for name in ("system", "fork", "forkpty", "posix_spawn", "spawn")
}
_EVENTS = {"open", "sqlite3.connect", "os.listdir", "os.scandir", "os.mkdir", *_UNSEEN}
#: How to look again at each kind of thing that is logged.
LOOK: dict[str, Callable[[str], object]] = {"file": files.state, "names": files.listing}


class _Log:
    def __init__(self, path: str) -> None:
        self._file = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_APPEND)
        self._seen: set[tuple[str, str]] = set()
        self._thread = threading.local()
        # The versions of what is installed, and the package's own files, are checked elsewhere.
        installed = [sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")]
        skipped = [*installed, str(Path(__file__).parents[1]), "/proc", "/sys", "/dev/fd"]
        self._skipped = tuple(os.path.join(folder, "") for folder in skipped)

    def add(self, kind: str, path: Any) -> None:
        if getattr(self._thread, "busy", False) or not isinstance(path, str | bytes | os.PathLike):
            return
        self._thread.busy = True  # Looking at a file raises events of its own.
        try:
            # Not abspath: after a link, ".." does not undo the last step.
            name = os.path.join(os.getcwd(), os.fsdecode(path))
            if "__pycache__" in name:
                name = source_from_cache(name)
            # Matplotlib makes its list of fonts once, in whichever kernel comes first.
            skipped = name.startswith(self._skipped) or "fontlist-v" in name
            if not skipped and (kind, name) not in self._seen:
                self._seen.add((kind, name))
                found = LOOK[kind](name) if kind in LOOK else None
                os.write(self._file, f"{json.dumps([kind, name, found])}\n".encode())
        except (OSError, ValueError):
            pass  # Not a path that can be read. The notebook's own call will say so.
        finally:
            self._thread.busy = False

    def hear(self, event: str, arguments: tuple[Any, ...]) -> None:
        if event not in _EVENTS:
            return
        if event in _UNSEEN:
            if "fc-list" not in str(arguments[:2]):  # Matplotlib's fonts again.
                self.add("unseen", event)
        elif event in ("os.listdir", "os.scandir"):
            # An import lists every folder on its path; the module that it finds is logged anyway.
            if "importlib" not in sys._getframe(1).f_code.co_filename:
                self.add("names", arguments[0] or ".")
        elif event == "os.mkdir" or (event == "open" and arguments[2] & (os.O_TRUNC | os.O_EXCL)):
            self.add("made", arguments[0])
        else:
            self.add("file", arguments[0])


def start() -> None:
    log, stat = _Log(os.environ.pop(VARIABLE)), os.stat

    # Asking whether a file exists raises no event.
    @wraps(stat)
    def logged(path: Any, **options: Any) -> os.stat_result:
        log.add("file", path)
        return stat(path, **options)

    for supported in (os.supports_fd, os.supports_dir_fd, os.supports_follow_symlinks):
        if stat in supported:
            supported.add(logged)
    os.stat = logged
    sys.addaudithook(log.hear)


def reads(log: Path) -> list[list[Any]] | None:
    """Each thing that a run depended on, as kind, path and what was found; None if unknown."""
    if not log.exists():
        return None
    found: dict[tuple[str, str], object] = {}
    made: list[Path] = []
    for kind, name, state in map(json.loads, log.read_text().splitlines()):
        if kind == "unseen":
            return None
        if kind == "made":
            # What the notebook writes is no input, but a missing or altered copy must be made again.
            if found.get(("file", name), "no file") == "no file":
                found["file", name] = files.state(name)
            made.append(Path(name))
        elif any(Path(name).is_relative_to(place) and not place.is_dir() for place in made):
            found.setdefault((kind, name), LOOK[kind](name))
        else:
            found.setdefault((kind, name), state)
    return [[kind, name, state] for (kind, name), state in found.items()]
