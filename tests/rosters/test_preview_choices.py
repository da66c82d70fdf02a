from apps.accounts.models import User
from apps.courses.models import Enrolment
from apps.rosters.models import ListImport

MOODLE = """First name,Last name,Email address,Groups
Іван,Бойко,o@x.ua,КН-21
Ольга,Гук,O@X.ua,"КН-21, КН-22"
Сич,Петро Якович,s@x.ua,КН-22
Яна,Рак,assistant@x.ua,КН-21
Олег,Кіт,k@x.ua,"""


def enrolled(course):
    found = Enrolment.objects.filter(group__course=course)
    return dict(found.values_list("student__last_name", "group__code"))


def ticks(seen, *indices):
    return {"offered": seen.context["offered"], "take": indices}


def test_one_of_several_groups_must_be_chosen(preview, confirm, course):
    seen = preview(MOODLE, "")
    assert [line.index for line in seen.context["to_order"]] == [2]
    assert [line.index for line in seen.context["doubtful"]] == [0]
    assert confirm(seen).context["form"].errors
    assert confirm(seen, {"group-of-1": "КН-23"}).context["form"].errors
    assert not course.groups.exists()
    confirm(seen, {"group-of-1": "КН-22", "group-of-4": "КН-21"} | ticks(seen, 0, 2))
    assert enrolled(course) == {"Бойко": "КН-21", "Гук": "КН-22", "Сич": "КН-22", "Кіт": "КН-21"}


def test_the_named_group_is_the_one_meant(preview, confirm, course):
    confirm(preview(MOODLE, "кн 22"))
    assert enrolled(course) == {"Гук": "кн 22", "Сич": "кн 22"}


def test_the_left_out_can_be_put_back(preview, confirm, course, owner):
    User.objects.filter(pk=owner.pk).update(email="Me@x.ua")
    seen = preview("Бойко Іван (відрахований)\nГук Ольга (вибула)\nРак Яна me@x.ua\nСич Петро")
    assert [index for index, _listed in seen.context["unticked"]] == [0, 1, 2]
    confirm(seen, ticks(seen, 1, 3))
    assert set(enrolled(course)) == {"Гук", "Сич"}


def test_one_put_back_is_still_asked_about(preview, confirm, student):
    seen = preview("Гук Олена Іванівна (вибула)")
    assert confirm(seen).context["form"].non_field_errors()
    assert set(confirm(seen, ticks(seen, 0)).context["form"].errors) == {"line-0"}


def test_one_put_back_is_not_lost_for_want_of_a_group(preview, confirm, course):
    seen = preview("ПІБ;Групи;Статус\nГук Ольга;КН-21;\nРак Яна;;відраховано", "")
    asked = confirm(seen, ticks(seen, 0, 1))
    assert not course.groups.exists()
    confirm(asked, {"group-of-1": "КН-21"} | ticks(asked, 0))
    assert enrolled(course) == {"Гук": "КН-21", "Рак": "КН-21"}


def test_a_swap_is_shown_and_made_once(preview, confirm, course):
    seen = preview("Джамал Карім")
    shown = confirm(seen, {"swap-0": "on", "show": "yes"})
    confirm(seen, {"swap-0": "on", "show": "yes"})
    assert not course.groups.exists()
    confirm(shown)
    assert set(enrolled(course)) == {"Карім"}


def test_another_spelling_is_the_same_group(send, preview, confirm, course, group):
    confirm(preview("Гук Ольга", "ат 31"))
    assert enrolled(course) == {"Гук": "АТ-31"}
    other = course.groups.create(code="АТ-32")
    assert send("group", other, {"code": "ат31"}).context["form"].errors


def test_record_books_are_imported_and_never_erased_by_a_list(preview, confirm, group, student):
    text = f"ПІБ;Залікова книжка\n{student};24-1\nГук Ольга;24-2"
    seen = preview(text)
    assert seen.context["sections"][0]["counts"] == {"updated": 1, "new": 1}
    confirm(seen)
    confirm(preview(f"{student}\nГук Ольга"))
    assert [one.record_book for one in group.enrolments.all()] == ["24-1", "24-2"]


def test_a_record_book_is_edited_on_the_student_s_form(send, student):
    enrolment = student.enrolments.get()
    details = {"last_name": "Гук", "first_name": "Олена", "number": 1}
    send("student", enrolment, details | {"record_book": "24-0071"})
    assert student.enrolments.get().record_book == "24-0071"
    send("student", enrolment, details | {"record_book": ""})
    assert student.enrolments.get().record_book == ""


def test_an_import_left_pending_by_the_first_release_opens(send, client, confirm, course):
    line = {"last_name": "Гук", "first_name": "Ольга", "patronymic": "", "email": ""}
    lines = [line | {"group": "АТ-31", "number": 3}]
    draft = ListImport.objects.create(course=course, lines=lines, targets=[["АТ-31", "АТ-31"]])
    confirm(client.get(f"/lists/{draft.pk}/"))
    assert enrolled(course) == {"Гук": "АТ-31"}
