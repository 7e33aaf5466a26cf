"""Money, percentages, thousands, times and dates."""

import datetime as dt

import pytest
from hypothesis import given
from hypothesis import strategies as st
from reading import read, workbook


def column(*cells):
    return "id\tx\n" + "".join(f"{i}\t{cell}\n" for i, cell in enumerate(cells, 1))


@pytest.mark.parametrize(
    ("content", "name", "expected"),
    [
        ("losses_dollar_sign.csv", "loss", [1200, 450, 35000]),
        ("indian_grouping.csv", "loss", [125000, 4500]),
        ("damage_percent.csv", "damage", [0.05, 0.2, 0.55]),
        ("fortran_three_digit_exponent.csv", "HRR", [1.23456e-102, 4.5]),
        (column("0.15D+03", "-.1234+101"), "x", [150, -0.1234e101]),
        (column("$1,200", "$450"), "x", [1200, 450]),
        (
            column("-$5", "$-6", "($7.50)", "$ (8)", "US$ 9", "10 USD", "11"),
            "x",
            [-5, -6, -7.5, -8, 9, 10, 11],
        ),
        (column("1 200,50\xa0zł", "30 PLN"), "x", [1200.5, 30]),
        (column("5 грн.", "₴6"), "x", [5, 6]),
        (column("$4.50", " $-   ", "$ -"), "x", [4.5, 0, 0]),
        (column("12.500,-", "450,– €"), "x", [12500, 450]),
        (column("Rs. 1,25,000", "₹7"), "x", [125000, 7]),
        ("id;x\n1;12.500 €\n2;450 €\n", "x", [12500, 450]),
        (column("12,5 %", "0", "100%"), "x", [0.125, 0, 1]),
        (column("12.500", "3.000", "4.250"), "x", [12.5, 3, 4.25]),
        (column("1.125", "2", "3.375"), "x", [1.125, 2, 3.375]),
        ("y,x\n0.5,12.500\n0.25,450\n", "x", [12.5, 450]),
    ],
)
def test_numbers_as_people_write_them(tmp_path, content, name, expected):
    assert read(tmp_path, content, name) == {name: expected}


@pytest.mark.parametrize(
    "content",
    [
        "german_thousands_one_column.csv",
        "id,Schaden\n1,12.500\n2,3.000\n3,450\n",
        "Tag\tSchaden\n12.03\t12.500\n13.03\t3.000\n14.03\t450\n",
        "Schaden\n12.500 €\n3.000 €\n450 €\n",
        workbook(a=[["Schaden"], ["12.500"], ["3.000"], [450]]),
    ],
    ids=range(5),
)
def test_thousands_beside_a_bare_number_are_ambiguous(tmp_path, content):
    with pytest.raises(ValueError, match=r"row 2.*ambiguous, 12\.5 or 12500; pass decimal="):
        read(tmp_path, content, "Schaden")
    assert read(tmp_path, content, "Schaden", decimal=",") == {"Schaden": [12500, 3000, 450]}
    assert read(tmp_path, content, "Schaden", decimal=".") == {"Schaden": [12.5, 3, 450]}


@pytest.mark.parametrize(
    ("cells", "unit", "message"),
    [
        (("$5", "€6"), None, "row 3.*not in the same currency"),
        (("$5", "CA$6"), None, "row 3.*not in the same currency"),
        (("5%", "20"), None, "row 3.*not in the same"),
        (("12.345", "3.127", "450"), None, "ambiguous"),
        *(
            (("4", bad, "5"), None, "row 3.*not a number")
            for bad in ("$1.2M", "(5)", "1.5-100", "<5", "$")
        ),
        (("0:04:30",), None, "pass time_unit="),
        (("0:04:30", "12"), "s", "row 3.*not in the same"),
        (("0:04:30", "2024-01-02"), "s", "row 3.*not in the same"),
        (("2024-01-02 10:00Z", "2024-01-02 11:00"), "s", "row 3.*not in the same"),
        (("04:30", "1:02:03"), "s", "row 2.*ambiguous; pass clock='mm:ss'"),
        (("01/02/2024", "03/04/2024"), "s", "row 2.*ambiguous; pass date_order='dmy'"),
        (("24/03/01", "25/03/01"), "s", "row 2.*ambiguous; pass date_order="),
        (("13/02/2024", "02/13/2024"), "s", "row 3.*does not fit the order of dates"),
        *(
            (("0:01:00", bad), "s", "row 3.*not a number or a time")
            for bad in ("0:61:00", "2024-02-30", "13:00 pm")
        ),
    ],
)
def test_a_doubtful_cell_is_refused_with_the_way_to_settle_it(tmp_path, cells, unit, message):
    with pytest.raises(ValueError, match=message):
        read(tmp_path, column(*cells), "x", time_unit=unit)


def test_currencies_may_differ_in_rows_that_are_not_asked_for(tmp_path):
    got = read(tmp_path, column("$5", "€6"), "x", where={"id": 2}, warns="row 2")
    assert got == {"x": [6]}


@pytest.mark.parametrize(
    ("cells", "options", "minutes"),
    [
        (("0:04:30", "26:00:00", "-0:00:30", "00:00:01,5"), {}, [4.5, 1560, -0.5, 0.025]),
        (("04:30", "12:15"), {"clock": "h:mm"}, [270, 735]),
        (("04:30", "00:01.5"), {}, [4.5, 0.025]),
        (("12:30 AM", "1:00 a.m.", "12:15 pm"), {}, [30, 60, 735]),
        (("0 days 00:12:00", "1 day, 2:00:00"), {}, [12, 1560]),
        (("1h 30m", "12 min", "PT45S"), {}, [90, 12, 0.75]),
        (("4.5", "12"), {}, [4.5, 12]),
    ],
)
def test_elapsed_times(tmp_path, cells, options, minutes):
    assert read(tmp_path, column(*cells), "x", time_unit="min", **options) == {"x": minutes}


def test_the_fixtures_of_times(tmp_path):
    got = read(tmp_path, "two_timestamps.csv", "alarm", "out", time_unit="min")
    assert [out - alarm for alarm, out in zip(*got.values(), strict=True)] == [30, 12]
    with pytest.raises(ValueError, match=r"clock='mm:ss'.*clock='h:mm'"):
        read(tmp_path, "durations_mm_ss.csv", "duration", time_unit="min")
    got = read(tmp_path, "durations_mm_ss.csv", "duration", time_unit="min", clock="mm:ss")
    assert got == {"duration": [4.5, 12.25, 7]}


FORMATS = {
    "%Y-%m-%dT%H:%M:%S": None,
    "%Y/%m/%d %H:%M:%S": None,
    "%d %b %Y %H:%M:%S": None,
    "%B %d, %Y %I:%M:%S %p": None,
    "%d-%b-%y %H:%M:%S": None,
    "%Y-%m-%d %H:%M:%S%z": None,
    "%d.%m.%Y %H:%M:%S": "dmy",
    "%m/%d/%y %I:%M:%S %p": "mdy",
}


@given(st.lists(st.integers(0, 1_800_000_000), min_size=1, max_size=2), st.sampled_from([*FORMATS]))
def test_timestamps_count_from_1970(tmp_path_factory, seconds, form):
    zone = dt.timezone(dt.timedelta(hours=-3.5 if "%z" in form else 0))
    cells = [dt.datetime.fromtimestamp(each, zone).strftime(form) for each in seconds]
    folder = tmp_path_factory.mktemp("t")
    got = read(folder, column(*cells), "x", time_unit="s", date_order=FORMATS[form])
    assert got == {"x": seconds}


def test_one_date_settles_the_order_for_every_column(tmp_path):
    got = read(tmp_path, "a,b\n12/03/2024 23:00,13/03/2024 01:00\n", "a", "b", time_unit="h")
    assert got["b"][0] - got["a"][0] == 2


@pytest.mark.parametrize(
    ("content", "names"),
    [
        ("a,b\n10:00:00,10:12:00\n23:50:00,00:20:00\n", "ab"),
        ("a,b\n23:59:58,1\n23:59:59,2\n00:00:00,3\n", "a"),
    ],
)
def test_a_clock_that_passes_midnight_is_noticed(tmp_path, content, names):
    got = read(tmp_path, content, *names, time_unit="s", warns="midnight in row")
    assert got[names[-1]][-1] in (0, 1200)


def test_times_in_a_workbook(tmp_path):
    rows = [
        ["stamp", "clock", "long"],
        [dt.datetime(1970, 1, 2, 0, 30), dt.time(0, 4, 30), dt.timedelta(hours=30)],
        [dt.date(1970, 1, 3), "0:07:00", dt.timedelta(minutes=2)],
    ]
    got = read(tmp_path, workbook(a=rows), *rows[0], time_unit="min")
    assert got == {"stamp": [1470, 2880], "clock": [4.5, 7], "long": [1800, 2]}
    long = workbook(a=[["x"], [dt.time(0, 30)], [dt.datetime(1900, 1, 1, 6)]])
    assert read(tmp_path, long, "x", time_unit="h") == {"x": [0.5, 30]}
    typed = workbook(a=[["x"], [dt.time(4, 30)]])
    assert read(tmp_path, typed, "x", time_unit="min", clock="mm:ss", warns="divide") == {
        "x": [270]
    }
