"""The paper's warehouse, as printed in its section 4.4."""

from firerisk.warehouse import Equipment, FireScenario

STORAGE, OFFICE, PERIMETER = 5832, 1166, 432
INSTALLED = Equipment(1, 194, 0, 0, 0, 0)
#: With 97 sounders, as printed; rounding up gives 98.
NEEDED = Equipment(2, 143, 97, 7, 4, 14)
RECOMMENDED = Equipment(1, 194, 70, 3, 4, 10)
#: The best that the paper's bounds allow, since its search leaves the panels alone.
FULLEST = Equipment(1, 194, 97, 7, 4, 14)
HALL = FireScenario(36, 162)
