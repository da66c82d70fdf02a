"""No true value is in a student's HTML or chart data before it is right or released."""

import re

import numpy as np
import pytest

from tests.submissions.lab import EXAMPLE, RIGHT, send, url

SECRETS = {
    key: np.ravel(value)
    for key, value in EXAMPLE["answers"].items()
    if key not in ("acceptable", "critical_time")
}
WRONG = dict.fromkeys(RIGHT, "0,5") | {"acceptable": "False"}
SUPERSCRIPTS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def leaked(response):
    """The steps with a true value, to four digits, anywhere but in a formula's outlines."""
    text = response.text.replace('\\"', '"')  # Markup inside JSON.
    text = re.sub(r'(?<=<svg)(.*?aria-label="[^"]*").*?</svg>', r"\1>", text, flags=re.S)
    text = re.sub(r'name="csrfmiddlewaretoken" value="\w+"', "", text)
    text = re.sub(r"·10(<sup[^>]*>)?", "e", text).translate(SUPERSCRIPTS).replace("−", "-")
    text = re.sub(r"(?<=\d)[\xa0\u202f](?=\d{3})", "", text)
    numbers = np.array(re.findall(r"\d+(?:\.\d+)?(?:e-?\d{1,2})?", text), float)
    return {
        key
        for key, values in SECRETS.items()
        if np.isclose(numbers[:, None], values, rtol=1e-4, atol=0).any()
    }


def longest_series(client, sheet):
    charts = client.get(url("charts", sheet)).json().values()
    return [max(len(one["x"]) for one in chart["data"]) for chart in charts]


@pytest.mark.parametrize("fields", [{}, WRONG, WRONG | {"mttf": "?!"}])
def test_no_page_holds_a_true_value(as_student, sheet, work, fields):
    pages = [
        send(as_student, "sheet", sheet, fields),
        as_student.post(url("read", sheet), fields | {"step-key": "ratio"}),
        as_student.get(url("charts", sheet)),
        as_student.post(url("sheet", sheet), fields, headers={"Accept": "application/json"}),
        as_student.get(url("outcome", sheet)),
        as_student.get(url("work", work)),
        as_student.get("/", follow=True),
    ]
    assert [leaked(page) for page in pages] == [set()] * 7


def test_curves_wait_for_right_answers(as_student, sheet):
    page = send(as_student, "sheet", sheet, WRONG)
    assert (
        len(longest_series(as_student, sheet)) == 4 and max(longest_series(as_student, sheet)) <= 10
    )
    assert "These are your own values." in page.text
    page = send(as_student, "sheet", sheet, RIGHT)
    assert min(longest_series(as_student, sheet)) > 50
    assert "These are your own values." not in page.text


def test_release_shows_every_value_and_curve(as_student, assignment, sheet):
    assignment.solutions_released = True
    assignment.save()
    page = send(as_student, "sheet", sheet, WRONG)
    assert leaked(page) == set(SECRETS)
    assert min(longest_series(as_student, sheet)) > 50


def test_the_instructor_sees_every_value(as_owner, sheet, work):
    assert leaked(as_owner.get(url("review", work))) == set(SECRETS)


def test_a_classmate_reaches_nothing(as_classmate, sheet, work):
    for name in ("sheet", "read", "work", "take_back", "review"):
        subject = sheet if name in ("sheet", "read") else work
        assert as_classmate.post(url(name, subject), RIGHT).status_code == 404
    sheet.refresh_from_db()
    assert sheet.opened_at is None
