"""The `firerisk` command."""

import argparse
import contextlib
import io
import os
import shlex
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from firerisk import papers
from firerisk._review import own, report, text
from firerisk._review.review import Review
from firerisk.claims import to_csv, to_json

__all__ = ["main"]


def _reviews(names: Sequence[str]) -> list[Review]:
    """Recompute the papers with these keys or in these files."""
    # What a reviewer's own file prints must not end up inside the JSON or the report.
    with contextlib.redirect_stdout(sys.stderr):
        loaded = [
            own.load(Path(name)) if name.lower().endswith(".py") else papers.load(name)
            for name in dict.fromkeys(names)
        ]
        return [Review.of(paper) for paper in loaded]


def _status(reviews: Sequence[Review]) -> int:
    moves = [move for review in reviews for move in review.moves()]
    for move in moves:
        print(f"firerisk: {move}", file=sys.stderr)
    return 1 if moves else 0


def _verify(arguments: argparse.Namespace) -> int:
    reviews = _reviews(arguments.keys or papers.KEYS)
    results = [result for review in reviews for result in review.results]
    if arguments.format == "text":
        _write("\n".join(text.lines(reviews)) + "\n")
    elif arguments.format == "json":
        _write(to_json(results))
    else:
        _write(to_csv(results, spreadsheet=arguments.format == "spreadsheet"))
    return _status(reviews)


def _report(arguments: argparse.Namespace) -> int:
    (review,) = _reviews([arguments.key])
    # The report goes to other people, who have no use for the reviewer's folders.
    _write(report.markdown(review, shlex.quote(Path(arguments.key).name)))
    return _status([review])


def _write(text: str) -> None:
    """Write to a reader who may have left, as `head` does."""
    try:
        print(text, end="", flush=True)
    except BrokenPipeError:
        # Python flushes once more at exit, which would raise again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _book(arguments: argparse.Namespace) -> int:
    from firerisk._book import build, sources

    folder = arguments.folder
    if not arguments.no_build:
        build.require_extra()
    sources.write(folder, _write)
    return 0 if arguments.no_build else build.site(folder, _write)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="firerisk", description="A book on fire risk.")
    parser.add_argument("--version", action="version", version=f"firerisk {version('firerisk')}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    paper = f"one of {', '.join(papers.KEYS)}; or your own ledger, a .py file that defines PAPER"

    verify = commands.add_parser("verify", help="recompute the claims; exit 1 if anything moved")
    verify.add_argument("keys", nargs="*", metavar="KEY", help=paper)
    verify.add_argument("--format", choices=["text", "json", "csv", "spreadsheet"], default="text")
    verify.set_defaults(run=_verify)

    writing = commands.add_parser("report", help="write the report on one paper, as Markdown")
    writing.add_argument("key", metavar="KEY", help=paper)
    writing.set_defaults(run=_report)

    book = commands.add_parser("book", help="write the book's sources to DIR and build the site")
    book.add_argument("folder", type=Path, metavar="DIR")
    book.add_argument("--no-build", action="store_true", help="stop at the sources")
    book.set_defaults(run=_book)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command with these arguments, and return its exit status."""
    arguments = _parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # The ledger has Greek letters, which a redirected Windows console cannot encode.
        sys.stdout.reconfigure(encoding="utf-8")
    try:
        return arguments.run(arguments)
    except (ValueError, OSError) as error:
        print(f"firerisk: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
