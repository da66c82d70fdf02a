import re

import pytest
from django.utils import translation

from apps.marking.answers import read_answers
from apps.tasks.registry import get_task
from tests.catalog.examples import example, marked

KEY = example("series-risk")["answers"]
RISK = [f"{value:.1f}".replace(".", ",") for value in KEY["risk"]]
RATIO = [[f"{value:.4f}".replace(".", ",") for value in row] for row in KEY["ratio"]]
TIMES = [str(1000 * n) for n in range(1, 11)]
TIMED_RISK = list(zip(TIMES, RISK, strict=True))
TIMED_RATIO = [[time, *row] for time, row in zip(TIMES, RATIO, strict=True)]


def paste(rows, between="\t", end="\r\n"):
    return "".join(between.join(row) + end for row in rows)


@pytest.mark.parametrize(
    "text",
    [
        "\n".join(RISK),
        "\r\n".join(RISK) + "\r\n",
        "\t".join(RISK),
        "; ".join(RISK),
        " ".join(RISK),
        ", ".join(RISK),
        "\n\n".join(RISK),
        "Rc(t)\n" + "\n".join(RISK),
        "Rc(t)\t" + "\t".join(RISK),
        paste(TIMED_RISK),
        paste(TIMED_RISK, " "),
        paste([("t, год", "Rc(t), умов. од."), *TIMED_RISK]),
        paste([('"t,\nгод"', "R"), *TIMED_RISK]),
        paste([("Таблиця 1", ""), ("№", "R"), *((str(n + 1), r) for n, r in enumerate(RISK))]),
        paste([("t", *TIMES), ("R", *RISK)]),
        paste([TIMES, RISK]),
        paste(TIMED_RISK, "\t", "\t\r"),
        [[cell] for cell in RISK],
        [RISK],
    ],
)
def test_a_column(text):
    assert marked("series-risk", {"risk": text})["risk"].verdict == "right"


@pytest.mark.parametrize(
    "text",
    [
        paste(RATIO),
        paste(RATIO, ";"),
        paste(RATIO, "   "),
        paste(TIMED_RATIO),
        paste([("k = 10", "k = 30", "k = 50"), *RATIO]),
        paste([("10", "30", "50"), *RATIO]),
        paste([("t", "10", "30", "50"), *TIMED_RATIO]),
        paste([("", "n", "3n", "5n"), *TIMED_RATIO]),
        paste([("10", "30", "50"), *TIMED_RATIO]),
        paste([("t, год", "G", "", ""), ("", "10", "30", "50"), *TIMED_RATIO]),
        paste(zip(*RATIO, strict=True)),
        paste(zip(*TIMED_RATIO, strict=True)),
    ],
)
def test_a_table(text):
    assert marked("series-risk", {"ratio": text})["ratio"].verdict == "right"


@pytest.mark.parametrize("position", [0, 4, 9])
def test_a_cell_left_blank_keeps_its_place(position):
    cells = [*RISK[:position], "", *RISK[position + 1 :]]
    result = marked("series-risk", {"risk": "\r\n".join(cells) + "\r\n"})["risk"]
    assert result.cells.index("empty") == position
    assert (result.verdict, result.credit) == ("empty", pytest.approx(0.9))


@pytest.mark.parametrize(
    "key, raw, shapes",
    [
        ("risk", RISK[:9], "10 × 1 .* 9 × 1"),
        ("risk", "\n".join([*RISK, "800"]), "10 × 1 .* 11 × 1"),
        ("risk", "5", "10 × 1 .* 1 × 1"),
        ("ratio", paste(row[:2] for row in RATIO), "10 × 3 .* 10 × 2"),
        ("ratio", paste(row + row[:1] for row in RATIO), "10 × 3 .* 10 × 4"),
        ("ratio", RATIO + RATIO[:1], "10 × 3 .* 11 × 3"),
    ],
)
def test_a_wrong_shape_gives_both_shapes(key, raw, shapes):
    solution = get_task("series-risk").solve(example("series-risk")["inputs"])
    with translation.override("en"):
        assert re.search(shapes, read_answers(solution, {key: raw})[key].error)
    assert marked("series-risk", {key: raw})[key].verdict == "unreadable"
