from xml.etree import ElementTree

import pytest
from django.utils import translation

from apps.figures.diagram import (
    Block,
    BlockDiagram,
    InParallel,
    InSeries,
    StateGraph,
    diagram_description,
    diagram_svg,
)

SPARES = InParallel([Block("1"), Block("2", spare="cold"), Block("3", spare="warm")])
VOTE = InParallel([Block("4")] * 3, needed=2)
DIAGRAM = BlockDiagram("Scheme", InSeries([SPARES, VOTE]))


@pytest.fixture(autouse=True)
def english():
    with translation.override("en"):
        yield


def drawn(diagram):
    return ElementTree.fromstring(diagram_svg(diagram))


def texts(diagram):
    return [element.text for element in drawn(diagram).findall(".//{*}text")]


def test_spares_and_quorums_are_drawn_and_told_in_words():
    assert {"1", "2", "3", "4", "2 of 3", "cold spare", "warm spare"} == set(texts(DIAGRAM))
    words = "in series (in parallel (1; 2 – cold spare; 3 – warm spare); 2 of 3 (4; 4; 4))"
    assert words in diagram_description(DIAGRAM) and words in drawn(DIAGRAM).get("aria-label")


def test_labels_stay_text_and_nothing_needs_an_inline_style():
    diagram = BlockDiagram('"<b>', Block("<b>&"))
    assert texts(diagram) == ["<b>&"]
    assert "style" not in diagram_svg(DIAGRAM).replace("font-style", "")


@pytest.mark.parametrize("group", [InSeries, InParallel])
def test_forty_blocks_fit_a_phone_and_a_page(group):
    svg = drawn(BlockDiagram("", group([Block(str(n)) for n in range(40)])))
    assert len(svg.findall(".//{*}rect")) == 40
    assert "diagram-wide" not in svg.get("class") and float(svg.get("height")[:-2]) <= 620


@pytest.mark.parametrize("count, states", [(1, [0, 1]), (8, range(9)), (200, [*range(7), 200])])
def test_a_star_has_two_arrows_for_each_state_drawn(count, states):
    graph = StateGraph("", count)
    assert {int(text) for text in texts(graph) if text.isdigit()} == set(states)
    assert len(drawn(graph).findall(".//{*}polygon")) == 2 * (len(states) - 1)
