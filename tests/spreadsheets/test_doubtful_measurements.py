import pytest
from django.utils import translation

from apps.marking.units import HOURS
from apps.spreadsheets.choices import Choices
from apps.spreadsheets.measurements import read_measurements
from apps.spreadsheets.problems import UnreadableFile
from apps.spreadsheets.writer import write_xlsx

TIMES = [150, 420, 610, 880, 1240, 2700]
COLUMN = "\n".join(map(str, TIMES))


def read(text, **answers):
    choices = Choices({f"choice-{key}": answer for key, answer in answers.items()})
    data = text.encode() if isinstance(text, str) else write_xlsx({"A": text})
    with translation.override("en"):
        found = read_measurements("t", data, HOURS, choices, lambda: (100, 2000))
    return found.values.tolist(), " ".join(found.notes)


@pytest.mark.parametrize(
    "text",
    [
        "t, тис. год\n0,12\n0,24\n1,2",
        "Напрацювання (хв)\n7200\n14400\n72000",
        "Напрацювання в добах\n5\n10\n50",
        "№;Time\n;days\n1;5\n2;10\n3;50",
        "t·10⁻³, год\n0,12\n0,24\n1,2",
        "t·10³\n0,12\n0,24\n1,2",
        "t\n10³ год\n0,12\n0,24\n1,2",
        "t, діб\t5\t10\t50",
        "Напрацювання, діб\n\n№;t\n1;5\n2;10\n3;50",
    ],
)
def test_a_heading_scales_the_values_and_says_so(text):
    values, notes = read(text)
    assert values == [120, 240, 1200] and "→ 120 h" in notes


def test_a_unit_of_another_kind_is_asked_about():
    with pytest.raises(UnreadableFile, match="does not suit"):
        read("Пробіг, тис. км\n5\n7")
    assert read("Пробіг, тис. км\n5\n7", scale0="1")[0] == [5, 7]


@pytest.mark.parametrize(
    "text",
    [
        "t;state\n15;F\n27;suspended\n33;F",
        "15\t0\n27\t1\n33\t1",
        "15 1\n27 0\n33 1",
        "15,1\n27,0\n33,1\n48,1",
        "15\t27\t33\t48\n1\t0\t1\t1",
        "15;Відмова\n27;у рейсі\n33;відмова",
        "15\n27+\n33",
        "15\n>27\n33",
        "t;Відмова\n15;так\n27;ні\n33;так",
        "15;відмова\n27;працює\n33;відмова",
        "Відмови;Призупинення\n15;20\n27;40",
        "time;status\n15;2\n27;1\n33;2",
    ],
)
def test_survivors_are_refused(text):
    with pytest.raises(UnreadableFile, match="records with survivors"):
        read(text)


@pytest.mark.parametrize(
    ("rows", "named"),
    [
        ([[52300 + 13 * n, t] for n, t in enumerate(TIMES)], "52300"),
        ([[t, 24_000_000 + 7_654_321 * n] for n, t in enumerate(TIMES)], "24000000"),
        ([[2015 + n % 4, t] for n, t in enumerate(TIMES)], "2015"),
        ([["Вагон", "t"], *([7 * t % 900, t] for t in TIMES)], "Вагон"),
        ([[t, 1] for t in TIMES], "Column B"),
        ([*([t] for t in TIMES), [None], [6000]], "6000"),
        ([*([t] for t in TIMES), [6000], [1000]], "1000"),
        ([*(["x", t] for t in TIMES), ["Середнє", 1000]], "Середнє"),
        ([[*TIMES, None, 6000]], "6000"),
        ([*([t] for t in TIMES), ["Сума: 6000"]], "6000"),
        ([TIMES[:2], TIMES[2:4], TIMES[4:], [], [2000, 4000]], "2000"),
    ],
)
def test_what_is_not_a_time_is_left_out_and_named(rows, named):
    values, notes = read("\n".join(";".join(str(c or "") for c in row) for row in rows))
    assert values == TIMES and named in notes and "Left out" in notes


def test_what_was_left_out_can_be_put_back():
    assert read(COLUMN + "\n\n6000", row7="read")[0] == [*TIMES, 6000]
    assert read("Year;Hours\n2019;500\n2017;700", column0="skip")[0] == [500, 700]


@pytest.mark.parametrize(
    "head", ["№;Час безвідмовної роботи", "No.;Running time", "Відмови за 2024 рік\n№;Час"]
)
def test_ordinary_words_in_a_heading_change_nothing(head):
    assert read(head + "\n1;150\n2;420\n3;610")[0] == TIMES[:3]


def test_a_plain_block_is_read_whole():
    assert read("150;420\n610;880\n1240;2700")[0] == TIMES


def test_thousands_are_told_by_their_neighbours():
    rows = [[412.5], ["3,250.5"], ["1,480"]]
    values, notes = read(rows)
    assert values == [412.5, 3250.5, 1480] and "Thousands: 1480" in notes
    assert read("412.5\n3,250.5\n1,480", mark44="decimals")[0][-1] == 1.48
    with pytest.raises(UnreadableFile, match="decimals or thousands"):
        read("412,5\n3,250.5\n1,480")
