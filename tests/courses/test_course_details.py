from django.urls import reverse

from tests.factories import COURSE_DETAILS

FORM = COURSE_DETAILS | {"position": "професор", "time_zone": "Europe/Kyiv"}


def test_the_creator_teaches_the_course(send, owner):
    send("new", data=FORM)
    teaching = owner.teachings.get()
    assert (teaching.position, teaching.course.city) == ("професор", "Харків")


def test_the_next_course_starts_from_the_last_one_s_details(client, owner, course):
    client.force_login(owner)
    form = client.get(reverse("courses:new")).context["form"]
    shown = [form[name].value() for name in ("discipline", "city", "position")]
    assert shown == [None, "Харків", "доцент"]


def test_a_change_of_time_zone_is_audited(send, course):
    send("edit", course, FORM | {"time_zone": "Europe/Warsaw"})
    entry = course.audit_entries.get()
    assert (entry.before, entry.after) == ("Europe/Kyiv", "Europe/Warsaw")


def test_an_unknown_time_zone_is_refused(send, course):
    response = send("edit", course, FORM | {"time_zone": "Nowhere", "city": "Львів"})
    assert list(response.context["form"].errors) == ["time_zone"]
    assert 'value="Львів"' in response.text


def test_a_first_course_is_on_kyiv_time(client, owner):
    client.force_login(owner)
    assert '<option value="Europe/Kyiv" selected>' in client.get(reverse("courses:new")).text
