"""An instructor sets six labs for thirty students and grades one, in few actions."""

from datetime import timedelta
from itertools import product

from django.utils import timezone
from playwright.sync_api import expect

from apps.courses.models import Assignment, Work
from apps.marking.marker import mark
from apps.submissions import workflow
from apps.submissions.models import Attempt, Submission
from apps.submissions.status import status_of
from tests import factories

SURNAMES = ("Бойко", "Гнатюк", "Коваль", "Лисенко", "Мельник", "Шевчук")
NAMES = ("Олена Іванівна", "Тарас Юрійович", "Мар’яна Олегівна", "Ігор Петрович", "Юлія Ігорівна")
DEANS_LIST = "Список студентів групи АТ-31\n\n№;ПІБ\n" + "\n".join(
    f"{number};{surname} {name}"
    for number, (surname, name) in enumerate(product(SURNAMES, NAMES), 1)
)
WITH_SLIPS = 3


class Counted:
    """A page on which every click, key and filled field counts as an action."""

    def __init__(self, page):
        self.page, self.actions = page, 0

    def __getattr__(self, name):
        self.actions += 1
        return getattr(self.page, name)

    def follow(self, target):
        self.locator(f"main a[href$='{target}']").first.click()


def set_six_labs(user):
    user.follow("/courses/new/")
    for name, value in (factories.COURSE_DETAILS | {"position": "доцент"}).items():
        if not user.page.input_value(f"[name={name}]"):
            user.fill(f"[name={name}]", value)
    user.click("main button.primary")
    user.follow("/groups/new/")
    file = {"name": "група.csv", "mimeType": "text/csv", "buffer": DEANS_LIST.encode("cp1251")}
    user.set_input_files("main [type=file]", file)
    user.click("main button.primary")
    user.click("#import-list")
    expect(user.page.locator("[data-code]")).to_have_count(30)
    user.get_by_role("link", name="до курсу").click()
    user.follow("/assign/")
    user.check("[name=syllabus][value=railway-labs]")
    user.fill("[name=deadline]", f"{timezone.now() + timedelta(days=7):%Y-%m-%dT%H:%M}")
    user.click("main button.primary")
    expect(user.page.locator("main a[href$='/submissions/']").nth(5)).to_be_attached()


def hand_in_simulated_work(assignment):
    for work in assignment.works.select_related("assignment", "enrolment__student"):
        [one] = status_of(work).sheets
        solution = one.visible.solution
        answers = solution.answers() | ({"rate": 1} if work.enrolment.number <= WITH_SLIPS else {})
        result = mark(solution, answers)
        marked = {"result": result.model_dump(mode="json"), "score": result.score}
        Attempt.objects.create(sheet=one.sheet, number=1, answers=answers, **marked)
        workflow.save_conclusions(work, "Ризик оцінено.")
        workflow.hand_in(work.enrolment.student, work)


def grade_the_lab(user, assignment):
    user.follow(f"/assignments/{assignment.pk}/submissions/")
    user.click("#accept-right")
    user.click("#accept")
    user.click("#start-review")
    for _work in range(WITH_SLIPS):
        user.page.wait_for_load_state()
        with user.page.expect_navigation():
            user.keyboard.press("g")


def test_from_the_deans_list_to_the_grades(page, sign_in, owner):
    sign_in(owner)
    setting, grading = Counted(page), Counted(page)
    set_six_labs(setting)
    assert Work.objects.filter(enrolment__group__code="АТ-31").count() == 6 * 30
    assert setting.actions <= 20

    assignment = Assignment.objects.get(parts__task_id="series-risk")
    hand_in_simulated_work(assignment)
    grade_the_lab(grading, assignment)
    grades = sorted(Submission.objects.filter(status="graded").values_list("grade", flat=True))
    assert grades == [round(100 * 14 / 15)] * WITH_SLIPS + [100] * (30 - WITH_SLIPS)
    assert grading.actions <= 4 + WITH_SLIPS
