"""Two instructors have the same form open, and save it one after the other."""

from html.parser import HTMLParser

import pytest
from django.urls import reverse

from apps.courses import extensions
from apps.courses.forms.guard import FIELD


class SentFields(HTMLParser):
    """What a browser would send from each form of a page."""

    def __init__(self, html):
        super().__init__()
        self.forms, self.open = [], None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        one = dict(attributes)
        name = None if "disabled" in one else one.get("name")
        if tag == "form":
            self.forms.append({})
        elif tag == "input" and name and one.get("type") != "file":
            if one.get("type") not in ("checkbox", "radio") or "checked" in one:
                blank = "on" if one.get("type") == "checkbox" else ""
                self.forms[-1].setdefault(name, []).append(one.get("value", blank))
        elif tag in ("select", "textarea") and name:
            self.open = tag, self.forms[-1].setdefault(name, [])
            self.open[1].append("")
        elif tag == "option" and self.open and "selected" in one:
            self.open[1][-1] = one["value"]

    def handle_data(self, text):
        if self.open and self.open[0] == "textarea":
            self.open[1][-1] += text

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self.open = None


def fields(response):
    """Of the page's largest guarded form."""
    return max((form for form in SentFields(response.text).forms if FIELD in form), key=len)


@pytest.fixture
def client(client, owner):
    owner.language = "en"
    owner.save()
    client.force_login(owner)
    return client


@pytest.mark.parametrize(
    ("route", "subject", "name", "theirs", "mine"),
    [
        ("courses:settings", "assignment", "deadline", "2090-01-01T10:00", "2091-01-01T10:00"),
        ("courses:settings", "assignment", "feedback", "score", "none"),
        ("courses:steps", "part", "weight-mttf", "7", "9"),
        ("courses:edit", "course", "city", "Львів", "Одеса"),
        ("gradebook:cutoffs", "course", "A", "91", "95"),
        ("rosters:group", "group", "code", "АТ-32", "АТ-33"),
        ("rosters:student", "enrolment", "first_name", "Ольга", "Оксана"),
    ],
)
def test_the_second_change_of_a_field_is_refused_once(
    request, client, route, subject, name, theirs, mine
):
    url = reverse(route, args=[request.getfixturevalue(subject).pk])
    opened = fields(client.get(url))
    assert client.post(url, opened | {name: theirs}).status_code == 302
    refused = client.post(url, opened | {name: mine})
    assert "somebody changed this" in refused.text and "Now saved in" in refused.text
    assert fields(refused)[name] == [mine]
    assert fields(client.get(url))[name] == [theirs]
    assert client.post(url, fields(refused)).status_code == 302
    assert fields(client.get(url))[name] == [mine]


def test_changes_to_different_fields_both_stay(client, assignment):
    url = reverse("courses:settings", args=[assignment.pk])
    opened = fields(client.get(url))
    theirs = {"deadline": "2090-01-01T10:00", "pdf_only": "on", "release": "never"}
    client.post(url, opened | theirs)
    assert client.post(url, opened | {"tolerance": "2"}).status_code == 302
    assignment.refresh_from_db()
    assert (assignment.deadline.year, assignment.pdf_only) == (2090, True)
    assert (assignment.release, assignment.tolerance) == ("never", 0.02)


def test_a_post_without_the_guard_is_saved(client, group):
    assert client.post(reverse("rosters:group", args=[group.pk]), {"code": "Б"}).status_code == 302


def test_shares_are_not_merged(client, assignment):
    url = reverse("grading:shares", args=[assignment.pk])
    opened = fields(client.get(url))
    client.post(url, opened | {"answers": 50, "conclusions": 25, "defence": 25})
    refused = client.post(url, opened | {"answers": 60, "conclusions": 20, "defence": 20})
    assert "“Answers”: 50" in refused.text
    assert client.post(url, fields(refused)).status_code == 302


def test_a_variant_is_guarded_through_generating_too(client, variant):
    url = reverse("variants:edit", args=[variant.pk])
    opened = fields(client.get(url))
    theirs = fields(client.post(url, opened | {"generate": ""}))
    assert client.post(url, theirs).status_code == 302
    variant.refresh_from_db()
    saved = variant.inputs
    refused = client.post(url, fields(client.post(url, opened | {"generate": ""})))
    variant.refresh_from_db()
    assert "somebody changed this" in refused.text and variant.inputs == saved
    assert client.post(url, fields(refused)).status_code == 302


def test_a_given_variant(client, work):
    url, name = reverse("variants:given", args=[work.assignment_id]), f"work-{work.pk}"
    opened = fields(client.get(url))
    client.post(url, opened | {name: 5})
    assert client.post(url, opened).status_code == 302
    assert "”: 5" in client.post(url, opened | {name: 6}).text
    work.refresh_from_db()
    assert work.variant_number == 5


def test_an_extension(client, owner, work):
    url, who = reverse("courses:extensions", args=[work.assignment_id]), f"work-{work.pk}"
    opened = fields(client.get(url)) | {"who": who}
    client.post(url, opened | {"deadline": "2090-01-01T10:00"})
    assert (
        "”: 01.01.2090, 10:00" in client.post(url, opened | {"deadline": "2089-01-01T10:00"}).text
    )
    extension = work.assignment.extensions.get()
    extensions.grant(owner, work.assignment, work, extension.deadline, 2)
    cancel = reverse("courses:cancel_extension", args=[extension.pk])
    assert "not cancelled" in client.post(cancel, {"terms": extension.terms}, follow=True).text
    assert work.assignment.extensions.get().deadline.year == 2090
