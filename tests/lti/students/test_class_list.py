import pytest
from django.urls import reverse

from apps.accounts.models import User
from apps.courses.models import AuditEntry, Enrolment, Work
from apps.jobs.models import Job
from apps.lti import identities
from apps.lti.students import class_list, members
from apps.operations.erasure import erase
from apps.rosters import enrolments
from tests import factories
from tests.lti.platform import services
from tests.lti.students.conftest import account_of, address_of, enrolment_of

ROLE = "http://purl.imsglobal.org/vocab/lis/v2/"


def confirm(page, changes=None):
    """Sends the preview as it stands, but for `changes`, which are by person."""
    changed = {person.id: value for person, value in (changes or {}).items()}
    rows = page.context["plan"].rows
    data = {row.key: changed.get(row.person.sub, row.suggestion) for row in rows}
    return page.client.post(address_of(page), data)


@pytest.fixture
def sent(monkeypatch):
    """Makes the platform send these members, and this link to a next page."""

    def send(rows, following=None):
        def page(site, request, _rows, address):
            return rows, {"Link": f'<{address}{following}>; rel="next"'} if following else {}

        monkeypatch.setattr(services, "_page", page)

    return send


def test_every_page_comes_across_in_alphabetical_order(preview, moodle, join, teacher, group, lab):
    moodle.page_size = 2
    for name in ("Яремко Іван", "Іщенко Ада", "Єрмак Лев", "Бойко Зоя", "Зуб Ян"):
        join(name)
    page = preview()
    assert not Enrolment.objects.exists()
    confirm(page)
    assert [(one.number, one.student.last_name) for one in group.enrolments.all()] == list(
        enumerate(["Бойко", "Єрмак", "Зуб", "Іщенко", "Яремко"], 1)
    )
    assert (lab.works.count(), account_of(teacher)) == (5, None)


def test_applying_twice_changes_nothing(preview, join, learner, student, lab):
    join("Коваленко Олена")
    page = preview()
    confirm(page)
    before = [list(model.objects.values()) for model in (User, Enrolment, Work, AuditEntry)]
    confirm(page)
    confirm(preview())
    assert [list(one.objects.values()) for one in (User, Enrolment, Work, AuditEntry)] == before


def test_the_email_is_matched_before_the_name(preview, click, join, group, student, classmate):
    User.objects.filter(pk=student.pk).update(email="olena@example.edu")
    factories.enrol(group, "namesake", "Шевченко Олена")
    married, taras = join("Шевченко Олена", "olena@example.edu"), join("Мельник Тарас")
    page = preview()
    assert account_of(married) is None
    confirm(page)
    assert (account_of(married), account_of(taras)) == (student, classmate)
    tied = page.client.get(reverse("lti:ties", args=[group.course_id])).context["tied"]
    assert (student.enrolments.get(), married.id, "Шевченко Олена") in tied
    assert click(taras).client.session["_auth_user_id"] == str(classmate.pk)


def test_namesakes_are_left_to_the_instructor(preview, join, student):
    one, other = join("Коваленко Олена"), join("Коваленко Олена")
    page, place = preview(), student.enrolments.get().pk
    confirm(page)
    assert confirm(page, {one: place, other: place}).context["twice"]
    assert (account_of(one), account_of(other)) == (None, None)
    confirm(page, {one: "new", other: place})
    assert account_of(other) == student != account_of(one)


@pytest.mark.parametrize("whose", ["another course's", "an instructor's", "an administrator's"])
def test_an_account_beyond_their_rights_is_never_tied(preview, join, student, outsider, whose):
    place = student.enrolments.get().pk
    if whose == "another course's":
        elsewhere = factories.make_group(factories.make_course(outsider))
        elsewhere.enrolments.create(student=student, number=1)
    else:
        rights = {"role": "instructor"} if whose == "an instructor's" else {"is_superuser": True}
        User.objects.filter(pk=student.pk).update(**rights)
    olena = join("Коваленко Олена")
    confirm(preview(), {olena: place})
    assert account_of(olena) is None


def test_non_editing_teachers_are_left_out(preview, connected, join, owner, outsider):
    identities.tie(connected, join("Ткаченко Андрій", role="assistant").id, outsider)
    join("Бондаренко Ірина", role="assistant")
    unknown = join("Гнатюк Ніна", role="assistant")
    confirm(preview(), {unknown: "out"})
    confirm(preview())
    assert not Enrolment.objects.exists()


def test_those_who_are_missing_are_only_pointed_out(preview, moodle_course, learner, student):
    confirm(preview())
    moodle_course.members[learner].suspended = True
    page = preview()
    assert page.context["plan"].missing == [enrolment_of(learner)]
    assert page.context["plan"].unlisted == [student.enrolments.get()]
    confirm(page)
    assert not Enrolment.objects.filter(archived=True).exists()


def test_a_removed_student_is_not_brought_back(preview, learner, owner):
    confirm(preview())
    enrolments.set_archived(owner, enrolment_of(learner), True)
    confirm(preview())
    assert enrolment_of(learner).archived


def test_roles_statuses_and_names_as_platforms_send_them(preview, sent, group):
    def member(sub, roles, **rest):
        return {"user_id": sub, "roles": roles, "family_name": sub, "given_name": "Ян"} | rest

    sent(
        [
            member("Short", ["Learner"], middle_name="Ілліч", email="not an address"),
            member("Short", ["Learner"], middle_name="Ілліч", email=7),
            member("Full", [ROLE + "membership#Learner", ROLE + "institution/person#Instructor"]),
            member("Both", ["Learner", ROLE + "membership/Instructor#TeachingAssistant"]),
            member("Campus", [ROLE + "institution/person#Learner"]),
            member("Mentor", ["Mentor"]),
            member("Away", ["Learner"], status="Inactive"),
            member("Gone", ["Learner"], status="Deleted"),
            {"user_id": 5, "roles": ["Learner"], "name": "Ada Whole"},
            {"user_id": 6, "roles": ["Learner"], "name": "Бойко Зоя Іванівна"},
            {"user_id": "hidden", "roles": ["Learner"]},
            {"roles": ["Learner"]},
            None,
        ]
    )
    page = preview()
    assert page.context["plan"].nameless == 1
    confirm(page)
    added = [(one.student.full_name, one.student.email) for one in group.enrolments.all()]
    assert added == [
        ("Full Ян", ""),
        ("Short Ян Ілліч", ""),
        ("Whole Ada", ""),
        ("Бойко Зоя Іванівна", ""),
    ]


def test_the_first_click_brings_the_patronymic(preview, click, learner):
    confirm(preview())
    assert account_of(learner).patronymic == ""
    click(learner)
    assert account_of(learner).patronymic == "Петрович"


def test_a_long_list_is_added_in_parts(preview, join, monkeypatch):
    monkeypatch.setattr(class_list, "MOST_AT_ONCE", 2)
    for name in ("Бойко Зоя", "Зуб Ян", "Єрмак Лев"):
        join(name)
    page = preview()
    for total in (2, 3):
        confirm(page)
        assert Enrolment.objects.count() == total


def test_pages_that_loop_give_no_list(preview, sent, moodle):
    sent([], following="?page=2")
    assert "plan" not in (page := preview()).context
    assert page.context["job"].error in page.text
    assert len(moodle.calls) == 3


def test_a_huge_list_is_refused(preview, sent):
    sent([{"user_id": n, "roles": ["Learner"]} for n in range(members.MOST_MEMBERS + 1)])
    assert str(members.MOST_MEMBERS) in preview().context["job"].error


def test_an_outage_is_explained_and_never_met_by_a_page(preview, desk, moodle, course, learner):
    moodle.outage = 503
    desk.post(reverse("lti:class_list", args=[course.pk]), {"fetch": "yes"}, follow=True)
    assert moodle.calls == []
    assert "503" in preview().context["job"].error
    moodle.outage = None
    assert len(preview().context["plan"].rows) == 1


def test_erasing_a_student_drops_the_fetched_list(preview, learner):
    confirm(preview())
    erase(account_of(learner))
    assert not Job.objects.exists()
