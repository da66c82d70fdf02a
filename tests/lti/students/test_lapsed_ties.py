"""An instructor could tie a person of their own to a student's account, so the tie leaves too."""

import pytest
from django.urls import reverse

from apps.accounts.models import User
from apps.courses.instructors import remove_instructor
from apps.lti import earlier_accounts
from apps.rosters import slips
from tests import factories
from tests.lti.students.conftest import account_of, address_of, enrolment_of
from tests.lti.students.test_class_list import confirm
from tests.lti.students.test_doubles import answer, page_of


@pytest.fixture
def olena(join, student, course, outsider):
    """`outsider` teaches here too, so that `owner` can leave."""
    course.teachings.create(instructor=outsider)
    return join("Коваленко Олена")


@pytest.mark.parametrize("way", ["list", "joining", "slip", "password"])
def test_only_the_students_own_proof_outlasts_the_instructor(
    way, click, preview, desk, olena, student, course, owner, outsider, request
):
    old = student.enrolments.get()
    if way == "list":
        confirm(preview())
    elif way == "joining":
        answer(click(olena), way="new")
        User.objects.filter(pk=account_of(olena).pk).update(
            email="theirs@example.edu", email_in_doubt=False
        )
        pair = {"new": enrolment_of(olena).pk, "old": old.pk}
        desk.post(reverse("lti:ties", args=[course.pk]), pair)
        assert account_of(olena).email_in_doubt
    elif way == "slip":
        answer(click(olena), way=way, code=slips.reset_password(owner, old)[0].code)
    else:
        answer(click(olena), way=way, username="student", password=factories.PASSWORD)
    inside = click(olena)
    assert address_of(inside) == page_of(student)

    with request.getfixturevalue("django_capture_on_commit_callbacks")(execute=True):
        remove_instructor(outsider, course.teachings.get(instructor=owner))
    stays = way == "password"
    assert inside.client.get(page_of(student)).status_code == (200 if stays else 302)
    assert (address_of(click(olena)) == page_of(student)) == stays
    desk.force_login(outsider)
    home = reverse("courses:course", args=[course.pk])
    assert ("lapsed-ties" in desk.get(home).text) != stays
    if way == "list":
        confirm(preview())
        assert account_of(olena) == student
        assert "lapsed-ties" not in desk.get(home).text


@pytest.mark.parametrize("change", ["replaced", "switched off", "handed over", "another left"])
def test_other_ways_of_leaving(change, preview, olena, student, course, owner, outsider):
    confirm(preview())
    teaching = course.teachings.get(instructor=owner)
    if change == "replaced":
        teaching.instructor = factories.make_user("next", role=User.Role.INSTRUCTOR)
        teaching.save()
    elif change == "switched off":
        owner.is_active = False
        owner.save()
    elif change == "handed over":
        earlier_accounts.hand_over(owner, outsider)
        assert student.identities.get().vouched_by == outsider
    else:
        teaching.save()
        remove_instructor(owner, course.teachings.get(instructor=outsider))
    assert account_of(olena) == (None if change in ("replaced", "switched off") else student)
