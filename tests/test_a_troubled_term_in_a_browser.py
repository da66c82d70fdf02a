"""A wrong assignment, a late group, a move, two retakes, an exam and the final sheet.

The labs are worth 20 and 30 points, and the exam 50:

    Olena  90 → 18   80, retaken for 60 → 24   45     87  B
    Taras  50, retaken for 85 → 17   70 → 21   33.5   71.5 → 72  D
    Ihor   100 → 20  60 → 18                   20     58  FX
"""

from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from apps.courses.models import Assignment
from tests import factories

LATER = f"{timezone.now() + timedelta(days=30):%Y-%m-%dT%H:%M}"


class Instructor:
    def __init__(self, page, course):
        self.page, self.home = page, f"/courses/{course.pk}/"

    def press(self, selector):
        with self.page.expect_navigation():
            self.page.click(selector)

    def assign(self, task_id, group):
        self.page.goto(f"{self.home}assign/?task={task_id}")
        self.page.check(f"[name=groups][value='{group.pk}']")
        self.page.fill("[name=deadline]", LATER)
        self.press("main button.primary")

    def type_grades(self, grades):
        """By enrolment, in the order of the columns; None leaves a cell alone."""
        self.page.goto(f"{self.home}gradebook/enter/")
        for enrolment, texts in grades.items():
            boxes = self.page.locator("tr", has_text=str(enrolment.student)).locator("input")
            expect(boxes).to_have_count(len(texts))
            for place, text in enumerate(texts):
                if text is not None:
                    boxes.nth(place).fill(text)
        self.press("main form button.primary")

    def open_student(self, enrolment):
        self.page.goto(f"{self.home}gradebook/")
        self.press(f"a[href='/students/{enrolment.pk}/']")

    def sees_so_far(self, total):
        expect(self.page.locator("#totals dd").first).to_have_text(total)

    def give_retake(self, enrolment, assignment):
        work = enrolment.works.get(assignment=assignment)
        self.open_student(enrolment)
        self.press(f"a[href='/works/{work.pk}/retake/']")
        self.press("#retake button.primary")
        assert enrolment.works.get(pk=work.pk).variant_number != work.variant_number
        return work


@pytest.fixture
def user(page, sign_in, owner, course):
    page.on("dialog", lambda dialog: dialog.accept())
    sign_in(owner)
    return Instructor(page, course)


def test_a_troubled_term(page, sign_in, user, owner, course, group, student, classmate):
    olena, taras = group.enrolments.all()
    first = factories.make_assignment(group)
    second = factories.make_assignment(group, "hot-redundancy")

    # The wrong lab is set, and even graded, before it is withdrawn.
    user.assign("repairable-risk", group)
    wrong = Assignment.objects.get(parts__task_id="repairable-risk")
    user.type_grades({olena: ["90", "80", "10"], taras: ["50", "70", None]})
    user.open_student(olena)
    user.sees_so_far("60")
    page.goto(f"/assignments/{wrong.pk}/settings/")
    user.press("[action$='/withdraw/'] button")
    expect(page.locator("#withdrawn")).to_contain_text(wrong.title)
    user.open_student(olena)
    user.sees_so_far("85")

    # A late group joins one lab by being assigned its task, and the other on its own page.
    late = factories.make_group(course, "АТ-32")
    ihor = factories.enrol(late, "ihor", "Шевчук Ігор Петрович")
    user.assign("series-risk", late)
    page.check("[name=existing][value=join]")
    user.press("main button.primary")
    page.goto(f"/assignments/{second.pk}/groups/")
    page.check("[name=groups]")
    page.fill("[name=deadline]", LATER)
    user.press("#add-groups button.primary")
    assert {work.assignment for work in ihor.works.all()} == {first, second}

    page.goto(f"{user.home}gradebook/columns/")
    page.fill(f"[name=w{first.pk}-points]", "20")
    page.fill(f"[name=w{second.pk}-points]", "30")
    page.fill("[name=new-title]", "Іспит")
    page.fill("[name=new-points]", "50")
    user.press("main button.primary")

    # Taras has (10 + 21) / 50 before his move, after it, and during his retake.
    user.open_student(taras)
    user.sees_so_far("62")
    page.select_option("#move select", label="АТ-32")
    user.press("#move button")
    expect(page.locator("main .eyebrow")).to_have_text("АТ-32")
    expect(page.locator("#works tbody tr")).to_have_count(2)
    user.sees_so_far("62")
    retaken = user.give_retake(taras, first)
    user.sees_so_far("62")
    user.give_retake(olena, second)

    sign_in(classmate)
    expect(page.locator("main")).not_to_contain_text(wrong.title)
    page.goto(f"/works/{retaken.pk}/")
    expect(page.locator("main")).to_contain_text("Попередня оцінка, 50, чинна")

    sign_in(owner)
    page.goto(f"/works/{retaken.pk}/review/")
    page.fill("[name=grade]", "85")
    user.press("#give-grade")
    user.type_grades(
        {olena: [None, "60", "45"], taras: [None, None, "33,5"], ihor: ["100", "60", "20"]}
    )

    page.goto(f"{user.home}gradebook/sheet/")
    for code, enrolment, result in (
        ("АТ-31", olena, ["добре", "87", "B"]),
        ("АТ-32", taras, ["задовільно", "72", "D"]),
        ("АТ-32", ihor, ["незадовільно", "58", "FX"]),
    ):
        sheet = page.get_by_role("region", name=code)
        cells = sheet.locator("tr", has_text=str(enrolment.student)).locator("td")
        assert cells.all_inner_texts()[2:5] == result
