import pytest
from django.urls import reverse

from apps.accounts.models import User
from tests import factories


@pytest.fixture
def administrator(client, db):
    client.force_login(factories.make_user("root", is_superuser=True))
    return client


def test_staff_status_does_not_open_the_admin(client, db):
    client.force_login(factories.make_instructor("staff", is_staff=True))
    assert client.get("/admin/", follow=True).status_code == 404


def test_a_visitor_is_sent_to_the_one_sign_in_page(client, db):
    assert client.get("/admin/", follow=True).resolver_match.view_name == "accounts:sign_in"


def test_the_administrator_creates_an_instructor(administrator):
    passwords = dict.fromkeys(("password1", "password2"), factories.PASSWORD)
    data = {"username": "new", "role": "instructor", **passwords}
    administrator.post(reverse("admin:accounts_user_add"), data)
    assert User.objects.get(username="new").is_instructor


def test_deleting_never_takes_student_work_along(administrator, student, course, work):
    for model, record in (("accounts_user", student), ("courses_course", course)):
        assert (
            administrator.get(reverse(f"admin:{model}_change", args=[record.pk])).status_code == 200
        )
        response = administrator.post(
            reverse(f"admin:{model}_delete", args=[record.pk]), {"post": "yes"}
        )
        assert response.context["protected"]
    assert student.enrolments.get().works.get() == work
