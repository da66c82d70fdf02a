import re
from datetime import timedelta
from html import unescape

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from apps.courses.course_copy import copy_course
from apps.instructions import models
from apps.instructions.file_names import safe_name
from tests import factories
from tests.submissions import conftest as shared
from tests.submissions.lab import url

sheet, as_student, as_owner = shared.sheet, shared.as_student, shared.as_owner


def save(client, assignment, text="", files=(), **more):
    uploads = [SimpleUploadedFile(name, content, "text/html") for name, content in files]
    address = reverse("instructions:edit", args=[assignment.pk])
    return client.post(address, {"text": text, "uploads": uploads, **more})


def link(assignment, file):
    return reverse("instructions:download", args=[assignment.pk, file.pk])


def test_the_lab_page_shows_the_latest_text_as_text(as_owner, as_student, assignment, sheet):
    assert "From your instructor" not in as_student.get(url("sheet", sheet)).text
    save(as_owner, assignment, "<b>First</b> {{ user }}")
    assert "&lt;b&gt;First&lt;/b&gt; {{ user }}" in as_student.get(url("sheet", sheet)).text
    save(as_owner, assignment, "Second", [("Дані.xlsx", b"1")])
    page = as_student.get(url("sheet", sheet)).text
    assert "Second" in page and "First" not in page and "Дані.xlsx" in page


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("guide.PDF", "application/pdf"),
        ("page.html", "application/octet-stream"),
        ("схема.svg", "application/octet-stream"),
    ],
)
def test_a_file_is_only_ever_downloaded(as_owner, as_student, assignment, name, kind):
    save(as_owner, assignment, files=[(name, b"<svg>\x00\xff")])
    got = as_student.get(link(assignment, assignment.attachments.get()))
    assert (got.content, got["Content-Type"]) == (b"<svg>\x00\xff", kind)
    assert got["Content-Disposition"].startswith("attachment;")
    assert got["X-Content-Type-Options"] == "nosniff"


@pytest.mark.parametrize(
    "change",
    [{"hidden": True}, {"withdrawn": True}, {"opens_at": timezone.now() + timedelta(1)}],
    ids=["hidden", "withdrawn", "not open"],
)
def test_a_file_is_closed_with_its_work(as_owner, as_student, assignment, group, change):
    save(as_owner, assignment, files=[("a.pdf", b"1")])
    file, other = assignment.attachments.get(), factories.make_assignment(group)
    type(assignment).objects.filter(pk=assignment.pk).update(**change)
    assert as_student.get(link(assignment, file)).status_code == 404
    assert as_student.get(link(other, file)).status_code == 404


def test_names_are_made_safe():
    assert safe_name('a"b\r\n:\u202efdp.exe. ') == "a_b_fdp.exe"
    assert safe_name("я" * 300 + ".pdf") == "я" * 116 + ".pdf"


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ([("a", 0)], "is empty"),
        ([("a", 10 * 2**20 + 1)], "larger than 10 MB"),
        ([(name, 7 * 2**20) for name in "abc"], "more than 20 MB"),
        ([(name, 1) for name in "abcdefghijk"], "more than 10 files"),
        ([("a", 1), ("A", 1)], "attached already"),
    ],
)
def test_a_limit_is_named_and_the_text_is_kept(as_owner, assignment, files, cause):
    page = save(as_owner, assignment, "Typed", [(name, b"x" * size) for name, size in files]).text
    assert cause in page and "Typed" in page and not assignment.attachments.exists()


def test_a_file_is_replaced_and_copied_with_the_course(as_owner, owner, assignment):
    save(as_owner, assignment, "Read it", [("a.pdf", b"old")])
    save(
        as_owner, assignment, "Read it", [("a.pdf", b"new")], remove=assignment.attachments.get().pk
    )
    copy = copy_course(owner, assignment.course, "Next", 52).assignments.get()
    assignment.attachments.get().delete()
    assert (copy.instructions.text, bytes(copy.attachments.get().content)) == ("Read it", b"new")


def test_a_colleagues_text_is_not_overwritten(as_owner, assignment):
    page = as_owner.get(reverse("instructions:edit", args=[assignment.pk])).text
    shown = {"as-shown": unescape(re.search(r'name="as-shown" value="([^"]*)"', page)[1])}
    save(as_owner, assignment, "Theirs")
    assert "Mine" in save(as_owner, assignment, "Mine", **shown).text
    save(as_owner, assignment, "", [("a.pdf", b"1")], **shown)
    assert models.Instructions.objects.get().text == "Theirs" and assignment.attachments.exists()
