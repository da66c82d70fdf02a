from django.urls import reverse

from tests.factories import PASSWORD

RENAMING = {"last_name": "Шевченко", "first_name": "Марія", "verb_form": "feminine"}


def save_profile(client, user, data):
    client.force_login(user)
    response = client.post(reverse("accounts:profile"), data)
    user.refresh_from_db()
    return response


def test_a_student_chooses_the_verb_form_but_not_the_name_or_role(client, student):
    save_profile(client, student, RENAMING | {"role": "instructor"})
    assert (student.last_name, student.verb_form) == ("Коваленко", "feminine")
    assert not student.is_instructor


def test_an_instructor_renames_themselves(client, owner):
    save_profile(client, owner, RENAMING)
    assert owner.full_name == "Шевченко Марія"


def test_an_instructor_needs_a_surname(client, owner):
    response = save_profile(client, owner, RENAMING | {"last_name": ""})
    assert list(response.context["form"].errors) == ["last_name"]
    assert owner.last_name == "Бондаренко"


def test_changing_the_password_keeps_the_person_signed_in(client, student):
    client.force_login(student)
    new = PASSWORD[::-1]
    data = {"old_password": PASSWORD, "new_password1": new, "new_password2": new}
    assert "Пароль змінено" in client.post(reverse("accounts:password"), data, follow=True).text
    student.refresh_from_db()
    assert student.check_password(new)
