from playwright.sync_api import expect

from apps.jobs.models import Job
from apps.jobs.runner import run
from tests.lti.students.conftest import account_of, enrolment_of


def test_a_student_goes_on_as_new_and_the_instructor_sorts_the_class(
    page, sign_in, moodle, moodle_course, activity, join, owner, course, student, classmate
):
    olena = join("Коваленко Олена", groups=[7])
    taras, zoia, assistant = (
        join("Мельник Тарас"),
        join("Бойко Зоя"),
        join("Зуб Ян", role="assistant"),
    )
    page.on("dialog", lambda question: question.accept())
    page.goto(moodle.entrance(olena, moodle_course))
    page.get_by_role("link", name=activity.title).click()
    frame = page.frame_locator("iframe")
    expect(frame.get_by_role("heading", level=1)).to_contain_text("обліковий запис")
    frame.get_by_role("button", name="Продовжити як новий студент").click()
    expect(frame.get_by_role("button", name="Перевірити відповіді").first).to_be_attached()

    sign_in(owner)
    page.goto(f"/courses/{course.pk}/platform/")
    page.get_by_role("link", name="Зіставити групи").click()
    page.get_by_label("Або шифр нової групи").fill("АТ-32")
    page.get_by_role("button", name="Зберегти й перевести").click()
    expect(page.locator(".messages")).to_contain_text("1")
    assert enrolment_of(olena).group.code == "АТ-32"

    page.goto(f"/courses/{course.pk}/")
    page.get_by_role("link", name="є в курсі двічі").click()
    page.get_by_role("button", name="Об’єднати записи").first.click()
    expect(page.locator(".messages")).to_contain_text("об’єднано")

    page.goto(f"/courses/{course.pk}/platform/")
    page.get_by_role("button", name="Переглянути список групи").click()
    expect(page.locator("#job")).to_be_visible()
    run(Job.objects.get().pk)
    page.get_by_label("Зуб Ян").uncheck()
    page.get_by_role("button", name="Підтвердити список").click()
    expect(page.locator(".messages")).to_contain_text("Додано студентів: 1")
    assert [account_of(one) for one in (olena, taras, assistant)] == [student, classmate, None]
    assert enrolment_of(zoia).number == 3
