"""The ledger: what each paper prints, and how the models recompute it."""

from __future__ import annotations

from importlib import import_module

from firerisk.claims import Paper, Result

__all__ = ["KEYS", "load", "verify"]

#: The papers' keys, in the order of the book's chapters.
KEYS = ("topolskii", "tarantsev", "pra-slides", "hulida", "bolibrukh")


def load(key: str) -> Paper:
    """The paper with this key, and its claims.

    Examples
    --------
    >>> load("topolskii").citation
    'Topolskii et al. (2010)'
    """
    if key not in KEYS:
        raise ValueError(f"unknown paper {key!r}; the papers are {', '.join(KEYS)}")
    return import_module(f"{__name__}._{key.replace('-', '_')}").PAPER


def verify(*keys: str) -> tuple[Result, ...]:
    """Recompute the claims of the named papers, or of all if none is named.

    Examples
    --------
    >>> any(result.moved for result in verify("topolskii"))
    False
    """
    papers = [load(key) for key in dict.fromkeys(keys or KEYS)]
    return tuple(result for paper in papers for result in paper.verify())
