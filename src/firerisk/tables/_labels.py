"""The words by which people mark a total, an average or another summary of a table."""

import re
from functools import lru_cache
from typing import NamedTuple

from firerisk.tables._cells import spellings

TOTAL, STATISTIC, VAGUE = "a total", "a statistic", "an overall figure"
_WORDS = {
    TOTAL: "total totals subtotal subtotals grandtotal tot sum sums subtot σ "
    "summe gesamt insgesamt gesamtsumme zwischensumme gesamtergebnis ergebnis totaux somme totale "
    "totali totales totais soma totaal totalt summa yhteensä celkem spolu összesen toplam ukupno "
    "razem suma ogółem łącznie итог итого всего сумма разом всього усього підсумок сума "
    "合计 总计 小计 合計 總計 総計 小計 합계",
    STATISTIC: "average averages avg mean median maximum minimum stdev stddev std deviation variance "
    "percentile "
    "mittelwert durchschnitt moyenne promedio média gemiddelde średnia mediana "
    "среднее медиана максимум минимум середнє медіана мінімум 平均",
    # These stand in so many other cells that they count only as the whole of one.
    VAGUE: "all overall max min count sd dev ave combined highest lowest",
}
_LETTERS = re.compile(r"[^\W\d_]+")
_KINDS = {
    max(_LETTERS.findall(spelling.casefold()), key=len, default=""): kind
    for kind, words in _WORDS.items()
    for word in words.split()
    for spelling in (spellings(word) if len(word) > 3 and not word.isascii() else [word])
}
EVERY_WORD = frozenset(_KINDS)
TELLING_WORDS = frozenset(word for word, kind in _KINDS.items() if kind != VAGUE)
_NO_LETTERS = bytes(code for code in range(128) if not chr(code).isalpha())
_AS_SPACES = bytes.maketrans(_NO_LETTERS, b" " * len(_NO_LETTERS))


def words_in(text: str) -> list[str]:
    return _LETTERS.findall(text.casefold())


def may_hold_label(text: str, words: frozenset[str]) -> bool:
    """A quick look at much text for any of the words."""
    data = text.encode()
    if not data.translate(None, _NO_LETTERS + b"eE"):
        return False
    pieces = set(data.translate(_AS_SPACES, b"0123456789.:+").split())
    return not words.isdisjoint(words_in(b" ".join(pieces).decode()))


class Label(NamedTuple):
    """A cell that may mark a summary of this kind. It is `bare` if it says nothing else."""

    text: str
    kind: str
    bare: bool


@lru_cache(maxsize=10_000)
def label_of(cell: str) -> Label | None:
    words = words_in(cell)
    kinds = {_KINDS[word] for word in words if word in _KINDS}
    if not kinds or len(words) > (2 if kinds == {VAGUE} else 6):
        return None
    rest = [word for word in words if word not in _KINDS and word not in ("grand", "sub", "общий")]
    return Label(cell.strip(), next(kind for kind in _WORDS if kind in kinds), not rest)
