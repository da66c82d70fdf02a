"""A marked page holds its first chart. A folded one is fetched when it is opened."""

import re

import pytest
from playwright.sync_api import expect

from tests.submissions.browsing import check
from tests.submissions.lab import RIGHT, send, set_rules, url


def longest_series(reply):
    return max(len(one["x"]) for chart in reply.json().values() for one in chart["data"])


def test_definitions_are_plain_and_never_cached(as_student, sheet):
    page = send(as_student, "sheet", sheet, RIGHT)
    reply = as_student.get(url("charts", sheet))
    assert list(reply.json())[1:] == re.findall(r'data-number="(\d+)"', page.text)
    assert len(reply.json()) == 4 and page.text.count('"layout"') == 1
    assert "no-store" in reply["Cache-Control"]
    assert "template" not in reply.text and "bdata" not in reply.text


def test_only_open_charts_are_sent(as_student, sheet):
    send(as_student, "sheet", sheet, RIGHT)
    parts = as_student.get(url("outcome", sheet), {"open": "2,4"}).json()
    drawn = [name for name, html in parts.items() if '"layout"' in html]
    assert drawn == ["figure-2", "figure-4"] and "data-source" in parts["figure-1"]
    charts = as_student.get(url("charts", sheet), {"open": "3,x", "words": ""}).json()
    assert list(charts) == ["3"] and len(charts["3"]["words"]) > 2


def test_every_description_can_be_reached_without_javascript(as_student, sheet):
    page = send(as_student, "sheet", sheet, RIGHT).text
    links = re.findall(r'<noscript><a href="([^"#]+)#figure-\d"', page)
    assert len(links) == page.count("<ul></ul>") == 3
    whole = as_student.get(url("sheet", sheet) + links[0]).text
    assert whole.count("chart-description") == 4 and "<ul></ul>" not in whole


def test_no_curve_gives_away_a_hidden_verdict(as_student, work, sheet):
    set_rules(work, feedback="none")
    send(as_student, "sheet", sheet, RIGHT)
    assert longest_series(as_student.get(url("charts", sheet))) <= 10


def test_practice_shows_no_curve_for_wrong_answers(as_student, sheet):
    address = as_student.post("/practice/new/series-risk/").url
    as_student.post(address, dict.fromkeys(RIGHT, "0,5") | {"acceptable": "False"})
    reply = as_student.get(f"{address}charts/")
    assert longest_series(reply) <= 10 and "no-store" in reply["Cache-Control"]


@pytest.mark.django_db(transaction=True)
def test_a_chart_that_did_not_come_says_so_and_loads_again(
    page, act_as, as_student, student, sheet
):
    send(as_student, "sheet", sheet, RIGHT)
    act_as(student)
    # What an ended session gives: the sign-in page.
    page.route("**/charts/*", lambda route: route.fulfill(body="<html>"))
    page.goto(url("sheet", sheet))
    for fold in page.locator(".figures > details").all()[1:]:
        fold.locator("summary").first.click()
    expect(page.locator(".chart-failure:visible")).to_have_count(3)

    page.unroute("**/charts/*")
    page.evaluate("() => loadCharts()")
    expect(page.locator(".chart-plot .legend")).to_have_count(4, timeout=30_000)
    expect(page.locator(".chart-failure:visible")).to_have_count(0)
    expect(page.locator(".chart-description ul:has(li)")).to_have_count(4)


@pytest.mark.parametrize("level", ["full", "none"])
def test_the_folded_attempts_show_a_score_only_where_it_may_be_seen(as_student, work, sheet, level):
    set_rules(work, feedback=level)
    send(as_student, "sheet", sheet, RIGHT)
    for address in (f"{url('outcome', sheet)}?attempts", f"{url('sheet', sheet)}?unfold=all"):
        text = as_student.get(address).text
        assert f"/attempts/{sheet.attempts.get().pk}/" in text
        assert ("<strong>100%</strong>" in text) is (level == "full")


@pytest.mark.django_db(transaction=True)
def test_what_is_folded_comes_when_it_is_opened(page, act_as, as_student, student, sheet):
    send(as_student, "sheet", sheet, RIGHT | {"mttf": "1"})
    act_as(student)
    page.goto(url("sheet", sheet))
    page.fill("[name=mttf]", RIGHT["mttf"])
    check(page)
    expect(page.locator(".attempts summary")).to_contain_text("(2)")
    expect(page.locator(".chart-plot .legend")).to_have_count(1, timeout=30_000)

    page.click(".attempts summary")
    expect(page.locator(".attempts a[href^='/attempts/']")).to_have_count(2)
    page.locator(".figures > details > summary").last.click()
    expect(page.locator(".chart-plot .legend")).to_have_count(2, timeout=30_000)
    expect(page.locator(".chart-description ul:has(li)")).to_have_count(2)
