"""Run notebooks, store their outputs, and bring both files of each pair into step.

Usage: python tools/refresh.py [NOTEBOOK ...]   (all of them by default)
"""

import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from firerisk._book import notebooks, pairs


def refresh(path: Path) -> bool:
    try:
        pair = pairs.Pair(path)
        edited = pair.save(notebooks.run(pair.cells(), path.parent))
    except (ValueError, OSError, *notebooks.FAILURES) as error:
        print(f"{path} failed, and is left as it was:\n{error}", file=sys.stderr)
        return False
    print(f"refreshed {path.with_suffix('')}" + (f" from {edited.name}" if edited else ""))
    return True


def _everything() -> list[Path]:
    found = (Path(__file__).parents[1] / "notebooks").glob("[!.]*/[!.]*")
    return sorted(path for path in found if path.suffix in (".py", ".ipynb"))


if __name__ == "__main__":
    named = [Path(name) for name in sys.argv[1:]] or _everything()
    # Both files of a pair may be named, and must not be refreshed twice at once.
    chosen = {path.with_suffix(".py").resolve(): path for path in named}
    with ThreadPoolExecutor(notebooks.workers()) as pool:
        done = list(pool.map(refresh, chosen.values()))
    sys.exit(0 if all(done) else 1)
