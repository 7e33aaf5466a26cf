"""Tarantsev et al., "Damage Function and Its Application"."""

from firerisk.claims import Paper
from firerisk.papers._tarantsev import fitting, responding, tables

PAPER = Paper(
    "tarantsev",
    "Tarantsev et al.",
    "2-expert-estimates",
    (
        *fitting.FORMS_AND_SYSTEMS,
        *tables.TABLE_1,
        *fitting.EXAMPLE,
        *tables.TABLE_2,
        *fitting.THREE_POINTS,
        *responding.CLAIMS,
    ),
)
