"""Which account a launch opens."""

import time

import pytest
from django.contrib.sessions.models import Session
from django.test import Client

from apps.accounts import mail
from apps.accounts.models import User
from apps.lti import identities, roles
from apps.lti.launch import Person
from apps.lti.models import GroupLink, Identity
from tests import factories
from tests.lti.launching import refusal, signed_in
from tests.lti.platform import CLAIM
from tests.lti.teaching import known_as, route, send

ROLE = "http://purl.imsglobal.org/vocab/lis/v2/"
NEW = {"way": "new", "last_name": "Шевчук", "first_name": "Марія"}
FROM_THE_PLATFORM = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}


def prove(client, page, user, password=factories.PASSWORD):
    return send(client, page, way="password", username=user.username, password=password)


@pytest.mark.parametrize(
    ("role", "teaches", "learns"),
    [
        (ROLE + "membership#Instructor", True, False),
        (ROLE + "membership/Instructor#Lecturer", True, False),
        ("Instructor", True, False),
        ("urn:lti:role:ims/lis/Instructor", True, False),
        (ROLE + "membership#Learner", False, True),
        ("Learner", False, True),
        (ROLE + "membership/Instructor#TeachingAssistant", False, False),
        (ROLE + "membership/Learner#Instructor", False, False),
        (ROLE + "membership/Learner#GuestLearner", False, False),
        (ROLE + "membership#Mentor", False, False),
        (ROLE + "membership#Administrator", False, False),
        (ROLE + "institution/person#Instructor", False, False),
        (ROLE + "institution/person#Learner", False, False),
        ("urn:lti:instrole:ims/lis/Instructor", False, False),
        ("https://elsewhere.example/membership#Instructor", False, False),
    ],
)
def test_only_a_role_in_the_course_counts(role, teaches, learns):
    assert (roles.teaches([role]), roles.learns([role])) == (teaches, learns)


def test_an_equal_email_opens_nothing(client, moodle, activity, teacher, outsider):
    User.objects.filter(pk=outsider.pk).update(email=teacher.email)
    page = moodle.launch(client, teacher, activity)
    assert route(page) == "lti:welcome" and not signed_in(client)
    send(client, page, **NEW)
    user = signed_in(client)
    assert user != outsider and user.email == "" and not user.has_usable_password()


def test_a_platforms_administrator_is_a_plain_instructor(client, moodle, activity):
    person = moodle.add_person("Шевчук Марія", administrator=True)
    page = send(client, moodle.launch(client, person, activity), **NEW)
    user = signed_in(client)
    assert route(page) == "lti:instructor"
    assert (user.role, user.is_superuser, user.is_staff) == ("instructor", False, False)


def test_a_password_ties_an_account_once(client, moodle, activity, teacher, owner, student):
    page = moodle.launch(client, teacher, activity)
    for refused in (prove(client, page, owner, "wrong"), prove(client, page, student)):
        assert refused.context["proof"].errors and not signed_in(client)
    assert route(prove(client, page, owner)) == "lti:instructor"
    later = Client()
    assert route(moodle.launch(later, teacher, activity)) == "lti:instructor"
    assert signed_in(later) == owner
    colleague = activity.course.enrol(moodle.add_person("Інша Особа"), "teacher")
    assert prove(later, moodle.launch(later, colleague, activity), owner).context["proof"].errors
    assert not signed_in(later) and Identity.objects.count() == 1


def test_guesses_spend_the_allowance_of_signing_in(
    client, moodle, activity, teacher, owner, settings, tmp_path
):
    settings.RATE_LIMIT_FACTOR, settings.COUNTERS_FILE = 0.2, tmp_path / "counters"
    page = moodle.launch(client, teacher, activity)
    client.post("/sign-in/", {"username": "owner", "password": "wrong"})
    prove(client, page, owner, "wrong")
    assert prove(client, page, owner).status_code == 429 and not signed_in(client)


def test_the_sites_administrator_always_gives_a_password(moodle, connected, activity, teacher):
    administrator, client = factories.make_user("head", is_superuser=True, is_staff=True), Client()
    known_as(administrator, teacher, connected)
    as_student = moodle.launch(client, teacher, activity, bend={CLAIM + "roles": ["Learner"]})
    assert refusal(as_student) == "administrator_as_student"
    page = send(client, moodle.launch(client, teacher, activity), **NEW)
    assert route(page) == "lti:welcome" and not signed_in(client)
    assert route(prove(client, page, administrator)) == "lti:instructor"
    assert route(moodle.launch(client, teacher, activity)) == "lti:instructor"


def test_a_students_account_is_never_promoted(client, moodle, activity, learner):
    moodle.launch(client, learner, activity)
    teaching = moodle.launch(client, learner, activity, bend={CLAIM + "roles": ["Instructor"]})
    assert refusal(teaching) == "students_account"
    both = {CLAIM + "roles": ["Instructor", "Learner"]}
    assert route(moodle.launch(client, learner, activity, bend=both)) == "submissions:sheet"
    assert not signed_in(client).is_instructor


def test_a_teacher_listed_as_a_student_gets_another_account(
    client, moodle, connected, activity, teacher
):
    person = Person(sub=teacher.id, last_name="Шевчук", email=teacher.email)
    listed = identities.new_account(connected, person, "student")
    send(client, moodle.launch(client, teacher, activity), **NEW)
    listed.refresh_from_db()
    user = signed_in(client)
    assert user == identities.known_user(connected, teacher.id) != listed
    assert user.is_instructor and user.email == teacher.email and not listed.is_instructor


def test_a_switched_off_account_stays_shut(client, moodle, connected, activity, teacher, owner):
    User.objects.filter(pk=owner.pk).update(is_active=False)
    page = moodle.launch(client, known_as(owner, teacher, connected), activity)
    assert refusal(page) == "switched_off" and "_auth_user_id" not in client.session


@pytest.mark.parametrize("headers", [{}, FROM_THE_PLATFORM])
def test_another_persons_launch_ends_the_session(client, moodle, activity, learner, owner, headers):
    client.force_login(owner)
    former = client.session.session_key
    fields = moodle.signed_launch(client, learner, activity)
    client.post("/lti/launch/", fields, headers=headers, follow=True)
    assert signed_in(client).last_name == "Лисенко"
    assert not Session.objects.filter(pk=former).exists()


def test_the_detour_serves_one_browser_once(client, moodle, activity, learner):
    fields = moodle.signed_launch(client, learner, activity)
    address = client.post("/lti/launch/", fields, headers=FROM_THE_PLATFORM).url
    assert refusal(Client().get(address)) == "replayed"
    assert client.get(address).status_code == 302
    assert refusal(client.get(address)) == "replayed"


def test_an_unfinished_arrival_is_nobody_elses(client, moodle, activity, teacher, monkeypatch):
    page = moodle.launch(client, teacher, activity)
    assert refusal(send(Client(), page, **NEW)) == "too_late"
    colleague = activity.course.enrol(moodle.add_person("Інша Особа"), "teacher")
    second = moodle.launch(client, colleague, activity)
    assert refusal(send(client, page, **NEW)) == "too_late"
    later = time.time() + 31 * 60
    monkeypatch.setattr(time, "time", lambda: later)
    assert refusal(send(client, second, **NEW)) == "too_late"


def test_two_tabs_both_arrive(client, moodle, activity, teacher):
    signed = [moodle.signed_launch(client, teacher, activity) for _ in "12"]
    tabs = [client.post("/lti/launch/", fields, follow=True) for fields in reversed(signed)]
    assert [route(send(client, tab, **NEW)) for tab in tabs] == ["lti:instructor"] * 2
    assert User.objects.filter(last_name="Шевчук").count() == 1


def test_a_target_link_leads_nowhere(client, moodle, activity, learner):
    foreign = {CLAIM + "target_link_uri": "https://elsewhere.example/"}
    page = moodle.launch(client, learner, activity, bend=foreign)
    assert route(page) == "submissions:sheet"


def test_odd_texts_are_tidied_and_unexpanded_variables_are_absent(
    client, moodle, activity, learner
):
    activity.custom |= {"patronymic": "$Person.unknown", "groups": "$Other.Person.groupIds"}
    odd = {"family_name": "Ли\0сенко" + "о" * 300, "email": "not an address"}
    moodle.launch(client, learner, activity, bend=odd)
    user = signed_in(client)
    assert (user.patronymic, user.email, len(user.last_name)) == ("", "", 150)
    assert "\0" not in user.last_name and not GroupLink.objects.exists()


@pytest.mark.parametrize("name", ["Остап Лисенко", "Лисенко Остап Петрович"])
def test_a_whole_name_is_split(client, moodle, activity, learner, name):
    bend = {"name": name, "given_name": None, "family_name": None}
    moodle.launch(client, learner, activity, bend=bend)
    assert signed_in(client).full_name.startswith("Лисенко Остап")


def test_a_missing_name_is_asked_once_and_matches_nobody(
    client, moodle, activity, learner, student
):
    moodle.tool.sends_name = moodle.tool.sends_email = False
    address = moodle.launch(client, learner, activity, follow=False).url
    assert client.post(address, {"last_name": "Коваленко"}).context["form"].errors
    page = client.post(address, {"last_name": "Коваленко", "first_name": "Олена"}, follow=True)
    assert route(page) == "submissions:sheet" and signed_in(client) != student
    again = client.post("/lti/name/?next=//elsewhere.example", NEW)
    assert again.url == "/" and signed_in(client).full_name == "Коваленко Олена"
    assert route(moodle.launch(client, learner, activity)) == "submissions:sheet"


def test_the_locale_is_followed_only_at_first(client, moodle, activity, learner):
    moodle.language = "en-GB"
    assert moodle.launch(client, learner, activity)["Content-Language"] == "en"
    client.post("/language/", {"language": "uk"})
    assert moodle.launch(Client(), learner, activity)["Content-Language"] == "uk"


def test_a_platforms_email_resets_no_password(
    client, moodle, activity, teacher, settings, mailoutbox
):
    settings.EMAIL_URL = "memorymail://"
    send(client, moodle.launch(client, teacher, activity), **NEW)
    user, administrator = signed_in(client), Client()
    assert user.email == teacher.email
    Client().post("/lost-password/", {"email": teacher.email})
    administrator.force_login(factories.make_user("head", is_superuser=True))
    link = administrator.post(f"/instructors/{user.pk}/reset/").context["link"]
    mail.send_due_letters()
    assert mailoutbox == []
    assert Client().get(link, follow=True).context["validlink"]


def test_the_profile_asks_for_no_password(client, moodle, activity, learner):
    moodle.launch(client, learner, activity)
    page = client.get("/profile/").text
    assert "current_password" not in page and "/profile/password/" not in page
    client.post("/profile/", {"verb_form": "masculine", "email": "other@example.edu"})
    user = signed_in(client)
    assert (user.verb_form, user.email, user.email_in_doubt) == ("masculine", learner.email, True)
