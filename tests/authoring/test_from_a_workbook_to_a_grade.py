"""A lecturer's workbook becomes a lab, which two students do, and one of them is graded."""

import re
from math import exp

import pytest
from playwright.sync_api import expect

from apps.authoring.checks import trial_job
from tests.authoring.imported_books import workbook
from tests.test_main_job_in_a_browser import comma, follow, report_text

PUMPS = {
    "A1": "Надійність насосної станції",
    "A3:B3": ["Кількість насосів n", 40],
    "A4:B4": ["Інтенсивність відмов насоса λ, 1/год", 0.00002],
    "A5:B5": ["Час роботи t, год", 900],
    "A7:B7": ["Сума S, 1/год", "=B3*B4"],
    "A8:B8": ["Середній час безвідмовної роботи T, год", "=1/B7"],
    "A9:B9": ["Імовірність відмови Q", "=1-EXP(-B7*B5)"],
}
RENAMED = "Інтенсивність відмов станції"
MISTAKE, HINT = "Один насос замість усіх", "Станція відмовляє разом із будь-яким насосом."
CONCLUSIONS = "Станція потребує резервного насоса."


def submit(page, button):
    with page.expect_navigation():
        page.click(button)


def leave(page):
    """A lab page sends requests a moment after typing, which must not meet the next session."""
    page.goto("/help/")


def make_the_task(page):
    """Returns the keys of the three steps."""
    submit(page, ".site-nav a[href='/own-tasks/']")
    file = {"name": "Насоси.xlsx", "mimeType": "application/zip", "buffer": workbook(PUMPS)}
    page.set_input_files("#upload [name=file]", file)
    submit(page, "#upload .primary")
    expect(page.locator("#left-out")).to_have_count(0)
    steps = page.locator("[data-open]")
    rate, mean, failure = (one.get_attribute("data-open") for one in steps.all())
    expect(page.locator(f"#item-{mean}")).to_contain_text(re.compile(r"1\s?250"))

    page.fill(f"[name=title-{rate}]", RENAMED)
    page.fill(f"[name=name-{rate}]", "станція")
    submit(page, f"[data-open={mean}]")
    expect(page.locator("[name=formula]")).to_have_value("1/станція")
    submit(page, ".editor-tabs a >> nth=0")
    submit(page, f"[data-open={rate}]")
    page.click("details:has([data-rows=mistakes]) > summary")
    page.fill("[name=mistakes-0-formula]", "λ")
    page.locator("[name^=mistakes-0-label]").first.fill(MISTAKE)
    page.locator("[name^=mistakes-0-hint]").first.fill(HINT)
    submit(page, ".form-actions .primary")

    follow(page, "/inputs/")
    page.check("[data-tick-all]")
    submit(page, "[value=vary]")
    follow(page, "/publish/")
    submit(page, "button#publish")
    return rate, mean, failure


def open_the_lab(page):
    """Returns n, λ and t, as the student would copy them into a spreadsheet."""
    submit(page, "main a.primary >> nth=0")
    copied = page.locator(".givens [data-copy]").first.get_attribute("data-copy")
    numbers = re.findall(r"\t(\d[\d,.]*(?:[eE]-?\d+)?)\s*(?:\t|$)", copied, re.MULTILINE)
    assert len(numbers) == 3, copied
    return [float(one.replace(",", ".")) for one in numbers]


def check(page, answers, verdicts):
    for key, answer in answers.items():
        page.fill(f"[name={key}]", answer)
    page.click("#check-answers")
    for key, verdict in zip(answers, verdicts, strict=True):
        expect(page.locator(f"#verdict-{key} .is-{verdict}")).to_be_visible(timeout=30_000)


def answers_from(keys, rate, time):
    """The last is left to the calculator."""
    texts = [comma(rate), comma(1 / rate), f"=1-EXP(-{comma(rate)}*{comma(time)})"]
    return dict(zip(keys, texts, strict=True))


def test_from_a_workbook_to_a_graded_report(page, sign_in, owner, student, classmate, monkeypatch):
    monkeypatch.setattr(trial_job, "SECONDS_A_REQUEST", 60)
    sign_in(owner)
    keys = make_the_task(page)
    submit(page, "#assign a")
    submit(page, "form.assigning .primary")

    sign_in(classmate)
    theirs = count, rate, time = open_the_lab(page)
    check(page, answers_from(keys, count * rate, time), ["right"] * 3)
    expect(page.locator("#result")).to_contain_text("100", timeout=30_000)
    leave(page)

    sign_in(student)
    mine = count, rate, time = open_the_lab(page)
    assert mine != theirs
    assert mine == pytest.approx([40, 0.00002, 900], rel=0.21)
    expect(page.locator(f"#step-{keys[0]}")).to_contain_text(RENAMED)
    check(page, answers_from(keys, rate, time), ["wrong", "follows", "follows"])
    expect(page.locator(f"#step-{keys[0]}")).to_contain_text(HINT)
    check(page, answers_from(keys, count * rate, time), ["right"] * 3)
    expect(page.locator("#result")).to_contain_text("100", timeout=30_000)
    submit(page, "#result a.primary")
    work_url = page.url.split("#")[0]
    page.fill("#id_conclusions", CONCLUSIONS)
    page.click("#hand-in")
    page.wait_for_selector(".outcome")
    leave(page)

    sign_in(owner)
    submit(page, "main a[href^='/courses/']:not([href$='/new/']) >> nth=0")
    follow(page, "/submissions/")
    submit(page, "tr:has-text('Коваленко') a[href$='/review/'] >> nth=0")
    page.fill("#id_grade", "93")
    submit(page, "#give-grade")

    sign_in(student)
    page.goto(work_url)
    report = " ".join(report_text(page, "#download-report"))
    for text in (PUMPS["A1"], "Коваленко", RENAMED, CONCLUSIONS, "Оцінка: 93 "):
        assert text.lower() in report.lower()
    joined = re.sub(r"(?<=\d) (?=\d{3}\b)", "", report)
    printed = [float(one.replace(",", ".")) for one in re.findall(r"\d+(?:,\d+)?", joined)]
    for value in (time, 1 / (count * rate), 1 - exp(-count * rate * time)):
        assert pytest.approx(value, rel=2e-4) in printed, report
