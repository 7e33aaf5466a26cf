import csv
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "repeatable",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("repeatable")


@pytest.fixture(scope="session")
def real_data():
    """Reads a file of real data as a list of rows, each a dict of strings."""
    folder = os.environ.get("FIRERISK_DATA")
    if not folder:
        pytest.skip("FIRERISK_DATA is unset: it names the folder of real data")

    def read(name):
        with Path(folder, name).open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    return read
