"""Bolibrukh and Krasutska (2016). The paper prints almost no numbers, so the examples are ours."""

from firerisk.claims import Paper
from firerisk.papers._bolibrukh import forecast, plant, spread

PAPER = Paper(
    "bolibrukh",
    "Bolibrukh and Krasutska (2016)",
    "5-ammonia-plant",
    (*plant.CLAIMS, *spread.CLAIMS, *forecast.CLAIMS),
)
