"""Timing, peak memory, and the rows of the report."""

import re
import subprocess
import sys
import timeit
import tracemalloc
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    what: str
    ours: str
    baseline: str = ""
    ratio: str = ""
    memory: str = ""
    target: str = ""
    met: bool | None = None

    def __str__(self) -> str:
        verdict = {True: ": met", False: ": **missed**", None: ""}[self.met]
        cells = self.what, self.ours, self.baseline, self.ratio, self.memory, self.target + verdict
        # A narrow column must not part a number from its unit.
        return re.sub(
            r"(?<=\d) (?=(m?s|[KM]B)\b)", "\N{NO-BREAK SPACE}", f"| {' | '.join(cells)} |"
        )


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{1000 * seconds:.3g} ms"


def megabytes(size: float) -> str:
    return f"{size / 1e6:.0f} MB" if size >= 1e7 else f"{size / 1e6:.2g} MB"


def best_time(function: Callable[[], object]) -> float:
    """The best of as many runs as fit in two seconds, and at least one."""
    times = [timeit.timeit(function, number=1)]
    while sum(times) < 2:
        times.append(timeit.timeit(function, number=1))
    return min(times)


def peak_memory(function: Callable[[], object]) -> int:
    """The most that Python and NumPy held at once during a call, in bytes."""
    tracemalloc.start()
    try:
        function()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def compared(
    what: str, ours: float, name: str, baseline: float, memory: float, most: float | None
) -> Row:
    """A row whose target is that `ours` takes at most `most` times the baseline."""

    def words(ratio: float) -> str:
        return f"{1 / ratio:.3g}× faster" if ratio < 1 else f"{ratio:.3g}× as long"

    target, met = (words(most), ours <= most * baseline) if most else ("", None)
    base = f"{name}: {duration(baseline)}"
    return Row(what, duration(ours), base, words(ours / baseline), megabytes(memory), target, met)


# A child starts with its parent's peak memory on record, so a small go-between launches it.
_GO_BETWEEN = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run([sys.executable, *sys.argv[1:]], check=True)
print("\\n", time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def process(*arguments: str) -> tuple[float, int, str]:
    """Run Python; return the seconds taken, the largest process's peak memory, and its output."""
    printed = subprocess.check_output([sys.executable, "-c", _GO_BETWEEN, *arguments], text=True)
    output, _, last = printed.rstrip().rpartition("\n")
    seconds, memory = last.split()
    return float(seconds), int(memory) * (1 if sys.platform == "darwin" else 1024), output
