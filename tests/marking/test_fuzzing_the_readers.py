"""Whatever is typed or pasted is read or refused with a message; nothing else may happen."""

import math

from hypothesis import given, settings
from hypothesis import strategies as st

from apps.figures.numbers import number_plain, number_text
from apps.marking.answers import read_answer
from apps.marking.marker import mark
from apps.marking.numbers import Unreadable, read_number
from apps.marking.units import PER_HOUR
from apps.tasks.registry import get_task
from tests.catalog.examples import example

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=150)
PIECES = [*"0123456789.,+-−eЕ^*·×/()%=≈∞#;\"' \t\n\r\u00a0\u202c⁻⁵²٣", "10", "год", "inf", "e-3"]
texts = st.text(max_size=20) | st.lists(st.sampled_from(PIECES), max_size=14).map("".join)
numbers = st.floats(-1e30, 1e30, allow_subnormal=False)
SOLUTION = get_task("series-risk").solve(example("series-risk")["inputs"])


@settings(seeded, max_examples=500)
@given(texts)
def test_any_text_is_a_number_or_has_a_cause(text):
    try:
        number = read_number(text, PER_HOUR, per_cent=True)
    except Unreadable as error:
        assert str(error).encode()
    else:
        assert number.digits >= number.padding >= 0 and math.isfinite(number.place)


@seeded
@given(numbers)
def test_whatever_the_site_or_a_spreadsheet_prints_is_read_back(value):
    for text in (repr(value), number_plain(value), f"{value:.17E}".replace(".", ",")):
        assert read_number(text).value == value
    assert math.isclose(read_number(number_text(value)).value, value, rel_tol=1e-5)


@seeded
@given(
    st.lists(texts, max_size=40).map("\n".join) | st.lists(st.lists(texts, max_size=4), max_size=12)
)
def test_any_paste_fills_the_table_or_has_a_cause(raw):
    for key, size in (("risk", 10), ("ratio", 30)):
        answer = read_answer(SOLUTION, SOLUTION.steps[key], raw)
        assert len(answer.texts) == answer.values.size == size
        assert not (answer.shape_error and answer.filled.any())


@settings(seeded, max_examples=60)
@given(
    st.lists(st.lists(numbers, min_size=3, max_size=3), min_size=10, max_size=10),
    st.sampled_from(["\t", ";"]),
    *[st.booleans()] * 3,
)
def test_a_table_is_found_however_it_is_dressed(table, between, header, labels, turned):
    rows = [[number_plain(value) for value in row] for row in table]
    if header:
        rows = [["k = 10", "k = 30", "k = 50"], *rows]
    if labels:
        times = ["t"] * header + [str(1000 * n) for n in range(1, 11)]
        rows = [[time, *row] for time, row in zip(times, rows, strict=True)]
    text = "\r\n".join(map(between.join, zip(*rows, strict=True) if turned else rows))
    answer = read_answer(SOLUTION, SOLUTION.steps["ratio"], text)
    assert answer.values.reshape(10, 3).tolist() == table


@settings(seeded, max_examples=60)
@given(st.dictionaries(st.sampled_from(list(SOLUTION.steps)), texts | st.floats().map(str)))
def test_any_answers_get_a_score(answers):
    assert 0 <= mark(SOLUTION, answers).score <= 1
