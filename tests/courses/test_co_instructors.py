import pytest
from django.urls import reverse

from apps.accounts.models import User


def remove(client, course, actor, leaving):
    client.force_login(actor)
    return client.post(reverse("courses:remove_instructor", args=[course.pk, leaving.pk]))


@pytest.mark.parametrize("typed", ["Outsider", "Andrii@example.edu"])
def test_a_colleague_joins_and_takes_over(send, client, course, owner, outsider, typed):
    User.objects.filter(pk=outsider.pk).update(email="andrii@example.edu")
    send("instructors", course, {"person": typed, "position": "асистент"})
    remove(client, course, outsider, owner)
    assert list(course.teachings.values_list("instructor", "position")) == [
        (outsider.pk, "асистент")
    ]
    assert list(course.audit_entries.values_list("action", "before", "after")) == [
        ("instructor_removed", owner.full_name, None),
        ("instructor_added", None, outsider.full_name),
    ]


@pytest.mark.parametrize("typed", ["student", "nobody", "owner"])
def test_only_another_instructor_can_be_added(send, course, student, typed):
    response = send("instructors", course, {"person": typed, "position": "асистент"})
    assert list(response.context["form"].errors) == ["person"]


def test_the_last_instructor_stays(client, course, owner):
    remove(client, course, owner, owner)
    assert course.instructors.get() == owner
