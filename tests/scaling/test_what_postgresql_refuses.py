"""SQLite stores NUL characters and overlong texts. PostgreSQL does not, so none may reach it."""

import json

import pytest
from django.urls import reverse

from tests.submissions.conftest import signed_in
from tests.submissions.lab import send, url


def test_nul_is_dropped_from_answers_and_conclusions(student, sheet, work):
    client = signed_in(student)
    send(client, "sheet", sheet, {"rate": "0,0\x001", "question-0": "a\0b"})
    edits = json.dumps({"conclusions": {"text": "c\0d"}})
    client.post(url("conclusions", work), {"edits": edits})
    assert sheet.attempts.get().answers["rate"] == "0,01"
    assert work.submission.conclusions == "cd"


@pytest.mark.parametrize("route", ["rosters:activate", "reports:verified"])
def test_nul_in_a_code_finds_nothing(client, db, route):
    assert client.get(reverse(route, args=["a\0b"])).status_code in (200, 404, 410)


@pytest.mark.parametrize(
    "line",
    [
        "Бой\0ко Іван",
        "Бойко " + "І" * 200,
        "Б" + "о" * 200 + " Іван",
        "Бойко Іван;" + "a" * 300 + "@x.ua",
        "Щ" + "щ" * 60 + " Іван",
    ],
    ids=["nul", "first name", "last name", "email", "username"],
)
def test_a_class_list_is_refused_or_saved_within_the_limits(owner, course, django_user_model, line):
    client = signed_in(owner)
    form = {"code": "АТ-31", "students": line}
    seen = client.post(reverse("rosters:new_group", args=[course.pk]), form, follow=True)
    assert seen.status_code == 200
    if "fingerprint" in seen.context:
        form = {"fingerprint": seen.context["fingerprint"]}
        client.post(reverse("rosters:preview", args=[seen.context["draft"].pk]), form)
    for user in django_user_model.objects.all():
        user.clean_fields(exclude=["password"])
