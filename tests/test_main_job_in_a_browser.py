"""An instructor sets lab 2; a student works it, prints it and hands it in; it is graded."""

import re
import subprocess
from datetime import timedelta

from django.utils import timezone
from playwright.sync_api import expect

from tests import factories
from tests.catalog.examples import example

INPUTS, KEY = example("series-risk")["inputs"], example("series-risk")["answers"]
CONCLUSIONS = "Ризик допустимий за будь-якого часу: <b>R</b> > $R_c$."


def comma(value):
    return f"{value:.5g}".replace(".", ",")


def follow(page, target):
    with page.expect_navigation():
        page.locator(f"main a[href$='{target}']").first.click()


def set_the_lab(page):
    """Returns the second student's sign-in name and one-time code."""
    follow(page, "/courses/new/")
    for name, value in (factories.COURSE_DETAILS | {"position": "доцент"}).items():
        page.fill(f"[name={name}]", value)
    page.click("main button.primary")
    follow(page, "/groups/new/")
    page.fill("[name=code]", "АТ-31")
    page.fill("[name=students]", "Гнатюк Олена Іванівна\nКоваль Тарас Юрійович")
    page.click("main button.primary")
    page.click("#import-list")
    slip = [page.locator(f"[data-{part}]").nth(1).inner_text() for part in ("username", "code")]
    page.get_by_role("link", name="до курсу").click()
    follow(page, "/assign/")
    page.check("[value=series-risk]")
    page.fill("[name=deadline]", f"{timezone.now() + timedelta(days=7):%Y-%m-%dT%H:%M}")
    page.click("main button.primary")
    return slip


def give_the_worked_example(page):
    follow(page, "/variants/")
    follow(page, "/variants/new/")
    while page.locator("[data-remove-row]").count() < len(INPUTS["rates"]):
        page.click("[data-add-row]")
    cells = [cell for row in zip(INPUTS["rates"], INPUTS["risks"], strict=True) for cell in row]
    for field, value in zip(page.locator("[data-table-editor] input").all(), cells, strict=True):
        field.fill(comma(value))
    page.fill("[name=input-time]", "-1000")
    page.fill("[name=input-allowed_risk]", "5 000")
    page.click("main button.primary")
    expect(page.locator("main")).to_contain_text("має бути більшим за 0")
    page.fill("[name=input-time]", "1000")
    page.click("main button.primary")
    expect(page.locator("main")).to_contain_text(re.compile(r"12\s135,9"))
    follow(page, "/students/")
    choices = page.locator("main select")
    expect(choices.nth(1).locator("option:checked")).to_have_text("2")
    choices.nth(1).select_option("26")
    page.click("main button.primary")
    expect(choices.nth(1).locator("option:checked")).to_have_text("26")


def activate(page, code):
    page.context.clear_cookies()
    page.goto("/sign-in/")
    follow(page, "/activate/")
    page.fill("[name=code]", code)
    page.click("main button.primary")
    page.fill("[name=password]", factories.PASSWORD)
    page.fill("[name=repeated]", factories.PASSWORD)
    page.check("[value=masculine]")
    page.click("main button.primary")


def work_the_lab(page):
    with page.expect_navigation():  # Until it has loaded, no script reads what is typed.
        page.locator("main a.primary").first.click()
    page.fill("[name=rate]", "9e-5")
    expect(page.locator("#step-rate")).to_contain_text("9·10")
    page.fill("[name=mttf]", "11 111 год")
    page.click("#check-answers")
    expect(page.locator("#verdict-rate .is-wrong")).to_be_visible()
    expect(page.locator("#verdict-mttf .is-follows")).to_be_visible()
    expect(page.locator("#step-mttf a[href='#step-rate']")).to_be_visible()
    for key, value in KEY.items():
        if isinstance(value, list):
            rows = [row if isinstance(row, list) else [row] for row in value]
            lines = ["\t".join(map(comma, [1000 * n, *row])) for n, row in enumerate(rows, 1)]
            page.locator(f"details:has(#paste-{key}) summary").click()
            page.fill(f"#paste-{key}", "\n".join(lines))
        elif isinstance(value, bool):
            page.check(f"[name={key}][value={value}]")
        else:
            page.fill(f"[name={key}]", "ніколи" if value == "inf" else comma(value))
    page.click("#check-answers")
    expect(page.locator("#result")).to_contain_text("100")
    expect(page.locator(".figures .chart")).to_have_count(4)
    for fold in page.locator(".figures > details").all():
        if fold.get_attribute("open") is None:
            fold.locator("summary").first.click()
    expect(page.locator(".js-plotly-plot")).to_have_count(4)


def report_text(page, link):
    with page.expect_download() as download:
        page.click(link)
    text = subprocess.check_output(["pdftotext", download.value.path(), "-"], text=True)
    return [" ".join(one.split()) for one in text.split("\f")]


def test_steps_one_to_six(page, sign_in, owner):
    sign_in(owner)
    student, code = set_the_lab(page)
    give_the_worked_example(page)

    activate(page, code)
    work_the_lab(page)
    page.locator("#result a.primary").click()
    work_url = page.url.split("#")[0]
    page.fill("#id_conclusions", CONCLUSIONS)
    page.click("#hand-in")
    page.wait_for_selector(".outcome")
    title, *body = report_text(page, "#download-report")
    for text in ("ТЕХНІЧНИЙ УНІВЕРСИТЕТ", "КАФЕДРА АВТОМАТИКИ", "АТ-31", "Т. Ю. КОВАЛЬ", "ДОЦЕНТ"):
        assert text in title.upper()
    typeset = CONCLUSIONS.replace("$R_c$", "Rc")
    for text in ("Таблиця 1 –", "Рисунок 4 –", "715,7", typeset):
        assert text.replace(" ", "") in "".join(body).replace(" ", "")

    sign_in(owner)
    page.locator("main a[href^='/courses/']:not([href$='/new/'])").first.click()
    follow(page, "/submissions/")
    page.locator("tr", has_text="Коваль").locator("a[href$='/review/']").first.click()
    expect(page.locator("main")).to_contain_text(re.compile(r"12\s135,9"))
    page.fill("#id_grade", "95")
    page.fill("#id_comment", "Добра робота")
    page.click("#give-grade")

    sign_in(student)
    page.goto(work_url)
    expect(page.locator("main")).to_contain_text("Добра робота")
    expect(page.locator("main")).to_contain_text("95")
    today = f"{timezone.localdate():%d.%m.%Y}"
    assert report_text(page, "#download-report")[0].count(today) == title.count(today) + 1
