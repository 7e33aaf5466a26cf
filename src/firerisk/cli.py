"""The `firerisk` command."""

import argparse
import io
import os
import sys
import textwrap
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path

from firerisk import papers
from firerisk.claims import Result, Verdict, tally, to_csv, to_json

__all__ = ["main"]


def _report(results: Sequence[Result]) -> Iterator[str]:
    for key, group in groupby(results, lambda result: result.paper):
        rows = list(group)
        yield f"{key}: {papers.load(key).citation}"
        for row in rows:
            computed = f"; computed: {row.shown}" if row.shown else ""
            yield f"  {row.verdict:<12}{row.id}: {row.printed}{computed}"
            if row.verdict is not Verdict.MATCHES:
                yield textwrap.indent(textwrap.fill(row.note, 86), " " * 14)
        counts = tally(rows)
        checked = len(rows) - counts.pop(Verdict.UNCHECKABLE)
        verdicts = ", ".join(f"{verdict} {n}" for verdict, n in counts.items())
        yield f"  Checked {checked} of {len(rows)} claims: {verdicts}.\n"
    moved = sum(result.moved for result in results)
    yield f"{len(results)} claims; verdicts that have moved: {moved}.\n"


def _verify(arguments: argparse.Namespace) -> int:
    results = papers.verify(*arguments.keys)
    writers = {"json": to_json, "csv": to_csv, "text": lambda rows: "\n".join(_report(rows))}
    _write(writers[arguments.format](results))
    moved = [result for result in results if result.moved]
    for result in moved:
        change = f"expected {result.expected}, got {result.verdict} ({result.shown})"
        print(f"firerisk: {result.paper} {result.id} has moved: {change}", file=sys.stderr)
    return 1 if moved else 0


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
    written, kept = sources.write(folder)
    if written:
        _write(f"Wrote {len(written)} source files to {folder}\n")
    elif arguments.no_build:
        _write(f"All the source files are in {folder} already\n")
    for name in kept:
        _write(f"Kept your version of {folder / name}\n")
    return 0 if arguments.no_build else build.site(folder, _write)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="firerisk", description="A book on fire risk.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    verify = commands.add_parser("verify", help="recompute the claims; exit 1 if a verdict moved")
    verify.add_argument("keys", nargs="*", metavar="KEY", help=f"any of {', '.join(papers.KEYS)}")
    verify.add_argument("--format", choices=["text", "json", "csv"], default="text")
    verify.set_defaults(run=_verify)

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
