"""Reads a jupytext pair, and runs a notebook so that the same code gives the same file."""

import contextlib
import os
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbformat import NotebookNode, from_dict

from firerisk._book import pairs, watch

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
#: What `run` raises when the notebook is at fault.
FAILURES = (CellExecutionError, CellTimeoutError, DeadKernelError)
#: A socket's path holds about 100 bytes, and the names below this folder take up to 25.
_LONGEST_SOCKET_FOLDER = 70


def workers() -> int:
    """How many notebooks to run at once."""
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def read_pair(path: Path) -> NotebookNode:
    """The cells of a pair, without outputs. Where the files differ, the edited one counts."""
    return pairs.Pair(path).cells()


@contextlib.contextmanager
def _manager() -> Iterator[AsyncKernelManager]:
    # With no folders to search, "python3" is this environment's, not a user's of that name.
    manager = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    short = [
        folder
        for folder in (tempfile.gettempdir(), "/tmp", "/var/tmp")
        if len(os.fsencode(folder)) <= _LONGEST_SOCKET_FOLDER and os.access(folder, os.W_OK)
    ]
    if sys.platform == "win32" or not short:
        yield manager
        return
    # Sockets are files where they can be: kernels that start together can pick the same TCP port.
    with tempfile.TemporaryDirectory(dir=short[0]) as sockets:
        manager.transport, manager.ip = "ipc", str(Path(sockets, "kernel"))
        yield manager


def run(
    notebook: NotebookNode, folder: Path | None = None, *, log: Path | None = None
) -> NotebookNode:
    """Run a notebook in place with this Python, in `folder` or else in an empty one.

    The kernel lists in `log` what the notebook reads.
    """
    arguments, environment = ["--HistoryManager.enabled=False"], dict(os.environ)
    if log:
        arguments.append(f"--IPKernelApp.exec_lines={watch.START}")
        environment[watch.VARIABLE] = str(log)
    with tempfile.TemporaryDirectory() as work, _manager() as manager:
        client = NotebookClient(
            notebook,
            km=manager,
            timeout=600,
            record_timing=False,
            store_widget_state=False,
            coalesce_streams=True,
            shutdown_kernel="immediate",
            extra_arguments=arguments,
        )
        client.execute(cwd=str(folder or work), env=environment, cleanup_kc=True)
    notebook.metadata = from_dict(pairs.METADATA)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            # A widget dies with its kernel, and its id is random.
            output.get("data", {}).pop(WIDGET_VIEW, None)
    return notebook
