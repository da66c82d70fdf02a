"""On pages 700 high."""

import random

import pytest

from apps.reports.page_plan import planned
from apps.reports.slab import Slab

FIGURES, TABLES = frozenset({"figures"}), frozenset({"tables"})


def text(height, kind="text", **more):
    return Slab(kind, {}, [height], **more)


def figure(height):
    return Slab("figure", {}, [height], series=FIGURES, picture=height)


def table(rows, **more):
    return Slab("grid", {}, [20] * rows, series=TABLES, **more)


def heading(**more):
    return text(20, "heading", leads=True, closes=True, **more)


def kinds(*slabs):
    """Of those after the first."""
    return [one.kind for one in planned(slabs, 700)][1:]


def test_a_figure_that_nearly_fits_shrinks_by_just_enough():
    chart = figure(300)
    assert kinds(text(430), chart, heading(), text(600)) == ["figure", "heading", "text"]
    assert chart.scale == pytest.approx(0.9)


def test_text_moves_up_past_a_figure_that_does_not_fit():
    chart = figure(400)
    assert kinds(text(500), chart, text(190, "one"), text(90, "two")) == ["one", "figure", "two"]
    assert chart.scale == 1


@pytest.mark.parametrize("used", range(100, 700, 100))
def test_nothing_comes_between_the_parts_of_a_table(used):
    parts = [table(5), table(5, continues=True), table(5, continues=True)]
    order = kinds(text(used), figure(400), *parts, *[text(45) for _line in range(8)])
    assert "grid grid grid" in " ".join(order)


def test_a_table_does_not_drift_half_a_page_to_close_a_small_gap():
    working = [text(110, "formula"), text(280, "result", continues=True)]
    assert kinds(text(580), table(7), *working, text(20))[0] == "grid"


def test_a_waiting_figure_neither_cuts_a_calculation_nor_leaves_its_section():
    working = [text(150, "formula"), text(90, "result", continues=True), text(20)]
    assert kinds(text(500), figure(400), *working) == ["formula", "result", "figure", "text"]
    assert kinds(text(400), figure(600), heading(), text(270))[0] == "figure"


@pytest.mark.parametrize(("taken", "first"), [(450, "heading"), (590, "figure")])
def test_a_section_starts_before_a_figure_only_to_fill_a_large_gap(taken, first):
    assert kinds(text(taken), figure(500), heading(lenient=True), text(680 - taken))[0] == first


def test_the_figures_of_a_page_shrink_together_rather_than_leave_a_large_gap():
    figures = [figure(250) for _ in range(3)]
    planned([*figures, heading(), text(600)], 700)
    assert [one.scale for one in figures] == pytest.approx([0.93] * 3)  # 700 / 750 is 0.933.


@pytest.mark.parametrize(("taken", "splits"), [(490, True), (640, False)])
def test_a_short_table_is_split_only_to_fill_a_large_gap(taken, splits):
    grid = table(12)
    planned([text(taken), grid, heading(), text(90)], 700)
    assert grid.splits == splits


def test_a_long_table_leaves_no_row_alone():
    grid = table(14, splits=True, together=1)
    planned([text(675), grid], 700)
    assert not grid.splits


def test_a_table_longer_than_a_page_is_always_split():
    grid = table(40)
    planned([text(690), grid], 700)
    assert grid.splits


@pytest.mark.parametrize("seed", range(20))
def test_nothing_is_lost_and_only_figures_and_tables_move_down_within_their_sections(seed):
    draw = random.Random(seed)
    makers = [
        lambda: text(draw.uniform(20, 800), leads=draw.random() < 0.2),
        lambda: figure(draw.uniform(100, 720)),
        lambda: table(draw.randint(1, 50)),
        heading,
    ]
    slabs = [draw.choices(makers, [5, 3, 3, 1])[0]() for _ in range(40)]
    placed = planned(slabs, 700)
    for series in (frozenset(), FIGURES, TABLES):
        assert [s for s in placed if s.series == series] == [s for s in slabs if s.series == series]
    for place, slab in enumerate(slabs):
        if not slab.series:
            assert set(placed[: placed.index(slab)]) <= set(slabs[:place])
        if slab.closes and not (place and slabs[place - 1].leads):
            assert placed.index(slab) == place
    assert all(0.7 <= slab.scale <= 1 for slab in placed)
