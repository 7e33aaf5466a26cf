"""Hulida et al. (2020)."""

from firerisk.claims import Paper
from firerisk.papers._hulida import case, method

PAPER = Paper("hulida", "Hulida et al. (2020)", "4-warehouse", (*method.CLAIMS, *case.CLAIMS))
