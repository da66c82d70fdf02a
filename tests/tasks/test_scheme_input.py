import itertools
import re

import numpy as np
import pytest
from django.utils import translation
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.reliability.structures import element_numbers, probability
from apps.tasks.inputs.schemes import read_scheme

SEEDED = settings(derandomize=True, max_examples=100, deadline=None)
SHAPES = st.recursive(
    st.just("#"),
    lambda inner: st.tuples(
        inner, st.sampled_from(["({}&{})", "({} | {})", "{}&{}", "{}|{}"]), inner
    ).map(lambda parts: parts[1].format(parts[0], parts[2])),
    max_leaves=6,
)


@pytest.mark.parametrize(
    "typed, written",
    [(" ( 1 | 2 )\u00a0& 3|4&5\u200b\n", "(1|2)&3|4&5"), ("((2&1))|(3|4)", "2&1|3|4"), (1, "1")],
)
def test_a_scheme_is_written_back_without_needless_signs(typed, written):
    assert str(read_scheme(typed)) == written


@pytest.mark.parametrize(
    "typed, cause",
    [
        (" ", "expected a scheme"),
        ([1, 2], "expected a scheme"),
        ("1+2", "“+” at position 2 has no meaning"),
        ("1&%(x)s", "“%” at position 3 has no meaning"),
        ("1&(2|3", "position 3 is never closed"),
        ("1&2)", "position 4 was never opened"),
        ("1&&2", "an element before “&” at position 3"),
        ("1 2", "& or | before “2” at position 3"),
        ("1|", "breaks off"),
        ("1&2|1", "element 1 appears again at position 5"),
        ("1&3", "element 2 is missing"),
        ("0|1", "from 1 to 40"),
        ("(" * 21 + "1" + ")" * 21, "more than 20 deep"),
        ("1" * 501, "at most 500 characters"),
    ],
)
def test_a_bad_scheme_is_refused_with_its_cause(typed, cause):
    with translation.override("en"), pytest.raises(ValueError, match=re.escape(cause)):
        read_scheme(typed)


@SEEDED
@given(st.text("1234&|() ", max_size=12) | st.text(max_size=12))
def test_any_text_is_read_or_refused(text):
    try:
        scheme = read_scheme(text)
    except ValueError as error:
        assert type(error) is ValueError and "invalid literal" not in str(error)
    else:
        assert element_numbers(scheme) == [int(n) for n in re.findall("[0-9]+", text)]


@SEEDED
@given(SHAPES)
def test_the_probability_is_that_of_the_states_in_which_the_expression_holds(shape):
    count = shape.count("#")
    scheme = read_scheme(shape.replace("#", "{}").format(*range(1, count + 1)))
    chances = np.linspace(0.2, 0.9, count)
    # Python's & and | bind as a scheme's do.
    expected = sum(
        np.where(state, chances, 1 - chances).prod()
        for state in itertools.product((0, 1), repeat=count)
        if eval(shape.replace("#", "{}").format(*state))
    )
    assert probability(scheme, chances) == pytest.approx(expected)
    assert read_scheme(str(scheme)) == scheme


def test_a_tiny_probability_keeps_its_digits():
    assert probability(read_scheme("1|2"), [1e-30, 2e-30]) == pytest.approx(3e-30, 1e-9, 0)
