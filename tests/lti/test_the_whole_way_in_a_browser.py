"""From registration to the platform's gradebook, in Chromium and with a real worker."""

import re

import pytest
from playwright.sync_api import expect

from apps.courses.models import Course, Enrolment, Sheet, Work
from apps.lti.models import Delivery, Identity, Platform
from tests import factories
from tests.lti import whole_way as way
from tests.lti.whole_way import press, shows
from tests.processes import Site, wait_until

COMMENT = "Добра робота: <b>R</b> & «ризик»"


@pytest.fixture
def site(transactional_db, tmp_path):
    with Site(tmp_path) as site:
        site.share_test_database()
        yield site


@pytest.fixture
def tab(browser, live_server, browser_errors):
    """Gives a page in a browser of its own. Errors and CSP violations fail the test."""
    contexts = []

    def another():
        context = browser.new_context(base_url=live_server.url)
        contexts.append(context)
        context.set_default_timeout(way.PATIENCE)
        context.on("console", lambda m: m.type == "error" and browser_errors.append(m.text))
        context.on("weberror", lambda failure: browser_errors.append(str(failure.error)))
        context.on("dialog", lambda question: question.accept())
        return context.new_page()

    yield another
    for context in contexts:
        context.close()


@pytest.fixture
def administrator(page, sign_in):
    sign_in(factories.make_instructor("admin", is_superuser=True, is_staff=True))
    page.on("dialog", lambda question: question.accept())
    return page


def work_of(person, activity):
    return Work.objects.get(
        enrolment__student__identities__sub=person.id,
        assignment__activities__resource_link_id=activity.id,
    )


def enter(page, moodle, student, activity):
    """Gives the sheet at which the student lands."""
    tool = way.open_activity(page, moodle, student, activity)
    expect(tool.locator("#check-answers")).to_be_visible(timeout=way.PATIENCE)
    sheet = Sheet.objects.get(pk=re.search(r"/sheets/(\d+)/", page.frame("tool").url)[1])
    assert sheet.work == work_of(student, activity)
    return sheet


def test_from_registration_to_a_withdrawn_grade(
    site, administrator, tab, moodle, moodle_course, teacher, learner
):
    site.manage("worker")
    classmate = moodle_course.enrol(moodle.add_person("Бойко Ганна Іванівна"))
    assistant = moodle_course.enrol(moodle.add_person("Савчук Ігор"), "assistant")
    moodle_course.enrol(moodle.add_person("Відсутній Павло"), suspended=True)
    moodle_course.enrol(moodle.add_person("Остання Віра"), "teacher")
    moodle.page_size, moodle.clock_ahead = 2, 8

    way.register(administrator, moodle)
    assert Platform.objects.get().client_id == moodle.tool.client_id
    moodle.tool.active = moodle.tool.in_chooser = True

    teachers = tab()
    tasks = ["series-risk", "batch-failures"]
    activities = way.set_up_the_course(teachers, moodle, teacher, moodle_course, tasks)
    assert [bool(one.item) for one in activities] == [True, True]
    [lab] = [one for one in activities if "ризику" in one.title]

    way.open_activity(teachers, moodle, teacher, lab)
    window = way.leave_the_frame(teachers, "/platform/")
    window.click("#class-list button")
    window.get_by_label(assistant.family_name).uncheck()
    assert not Enrolment.objects.exists()
    press(window, "main button.primary")
    listed = Identity.objects.filter(user__enrolments__isnull=False)
    assert {one.sub for one in listed} == {learner.id, classmate.id}

    students = tab()
    sheet = enter(students, moodle, learner, lab)
    assert Enrolment.objects.count() == 2
    assert sheet.work.enrolment.student.patronymic == "Петрович"
    way.check_and_hand_in(students, sheet)

    way.give_grade(window, sheet.work, 95, COMMENT)
    way.arrives(lab, learner, 95, COMMENT)
    row = way.platforms_gradebook(teachers, moodle, moodle_course, learner)
    assert sorted(row) == ["", "-", "95.00", COMMENT]
    assert lab.grade(classmate) == (None, None)
    wait_until(Delivery.objects.filter(state="arrived").exists, "the site knows of it")
    window.goto(f"/courses/{Course.objects.get().pk}/gradebook/")
    shows(window.locator("#platform-grades .badge.success"), ": 1")

    way.give_grade(window, sheet.work, 88, "Після захисту")
    way.arrives(lab, learner, 88, "Після захисту")
    way.withdraw_grade(window, sheet.work)
    way.arrives(lab, learner, None, None)
    assert way.platforms_gradebook(teachers, moodle, moodle_course, learner) == ["-", ""] * 2
    assert [score.get("scoreGiven") for score in moodle.scores] == [95, 88, None]


def test_a_grade_outlasts_an_outage_a_killed_worker_and_new_keys(
    site, administrator, tab, moodle, connected, moodle_course, teacher, learner
):
    worker = site.manage("worker")
    teachers, students = tab(), tab()
    [lab] = way.set_up_the_course(teachers, moodle, teacher, moodle_course, ["series-risk"])
    work = enter(students, moodle, learner, lab).work
    way.open_activity(teachers, moodle, teacher, lab)
    window = way.leave_the_frame(teachers, "/submissions/")
    book = f"/courses/{Course.objects.get().pk}/gradebook/"

    moodle.outage = 503
    way.give_grade(window, work, 60, "Перша")
    wait_until(Delivery.objects.filter(tries__gt=0).exists, "the worker has met the outage")
    window.goto(book)
    shows(window.locator("#platform-grades .badge.info"), ": 1")
    expect(window.locator("#platform-grades .notice.warning")).to_be_visible()

    # It dies in the middle of a call, while it has the platform to itself.
    moodle.outage, calls = "stall", len(moodle.calls)
    wait_until(lambda: len(moodle.calls) > calls, "the worker tries again")
    worker.kill()
    worker.wait()
    moodle.outage = "drop"
    site.manage("worker")
    way.give_grade(window, work, 75, "Друга")

    [old_key] = moodle.tool.cached_keys["keys"]
    administrator.goto("/lti/platforms/")
    press(administrator, "form[action$='/rotate/'] button")
    moodle.tokens.clear()
    moodle.outage = None
    way.arrives(lab, learner, 75, "Друга")
    assert [score["scoreGiven"] for score in moodle.scores] == [75]
    published = moodle.tool.cached_keys["keys"]
    assert len(published) == 2 and old_key in published

    moodle.rotate_key()
    way.open_activity(students, moodle, learner, lab)
    shows(way.go_to_the_report(students, work), "Друга")

    lab.item.grades.clear()
    window.goto(book)
    press(window, "#platform-grades form button")
    way.arrives(lab, learner, 75, "Друга")


def test_a_copy_of_the_course_never_leads_to_last_years_work(
    site, tab, moodle, connected, moodle_course, teacher, learner
):
    site.manage("worker")
    teachers, students = tab(), tab()
    [old] = way.set_up_the_course(teachers, moodle, teacher, moodle_course, ["series-risk"])
    last_years = enter(students, moodle, learner, old).work
    way.open_activity(teachers, moodle, teacher, old)
    window = way.leave_the_frame(teachers, "/submissions/")
    way.give_grade(window, last_years, 40, "Торік")
    way.arrives(old, learner, 40, "Торік")

    # The student takes the course again, and is there before the teacher.
    copy = moodle.copy_course(moodle_course)
    [new] = copy.activities
    copy.enrol(learner)
    tool = way.open_activity(students, moodle, learner, new)
    expect(tool.locator("[data-reason=not_linked]")).to_be_visible(timeout=way.PATIENCE)

    tool = way.open_activity(teachers, moodle, teacher, new)
    tool.locator("#copy_group").fill("АТ-32")
    tool.locator("details[open] button.primary").click()
    expect(tool.locator(".facts")).to_be_visible(timeout=way.PATIENCE)

    this_years = enter(students, moodle, learner, new).work
    assert this_years.assignment.course != last_years.assignment.course
    assert this_years.enrolment.group.code == "АТ-32"
    assert "Торік" not in way.go_to_the_report(students, this_years).inner_text()
    way.give_grade(window, this_years, 90, "Цього року")
    way.arrives(new, learner, 90, "Цього року")
    assert old.grade(learner) == (40, "Торік")
    assert [score["scoreGiven"] for score in moodle.scores] == [40, 90]
