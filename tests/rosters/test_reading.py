import io
import json

import pytest
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.utils import translation

from apps.rosters.lists.reader import read_roster
from apps.spreadsheets.writer import write_xlsx

A, B = "Бойко Іван Ілліч", "Гук Ольга Петрівна"
BOTH = ["Бойко/Іван/Ілліч", "Гук/Ольга/Петрівна"]


def read(text):
    return [
        " ".join(f"{s.last_name}/{s.first_name}/{s.patronymic} {s.email} {s.group}".split())
        for s in read_roster(text).students
    ]


@pytest.mark.parametrize(
    "text",
    [
        f"{A}\n\n  {B} \n",
        f"1.{A}\n2) {B.upper()}\n3.\n4.",
        f"№ з/п;П.І.Б.;№ залікової книжки;Фінансування\n1;2;3;4\n1;{A};21001;бюджет\n2;{B};;",
        f"Прізвище, ім'я, по батькові\n{A}\n{B}",
        f"№\tПрізвище, ім`я та по-батькові студента\tПІБ керівника\n1\t{A}\t{B}\n2\t{B}\t{A}",
        f"№ п/п   ФИО\n1   {A}\n2   {B}",
        "Отчество,Имя,Фамилия\nІлліч,Іван,Бойко\nПетрівна,Ольга,Гук",
        "№;ПІБ;;\n;Прізвище;Ім’я;По батькові\n1;Бойко;Іван;Ілліч\n2;Гук;Ольга;Петрівна",
        "1;Бойко;Іван;Ілліч;бюджет;+380501234567\n2;Гук;Ольга;Петрівна;контракт;",
        f"21001\t{A}\tденна\n21002\t{B}\tденна",
        f"ПІБ;Підпис\n{A};\nПІБ;Підпис\n{B};\nВсього: 2\n\nДекан;Петренко І. І.\nІ. І. Петренко",
        f"№;ПІБ\n1;{A} (староста)\n2;{B} - бюджет\nДекан;Петренко Ігор Ілліч\n;Разом;2",
        f"МІНІСТЕРСТВО ОСВІТИ\nАвтоматика та керування\n2026/2027 н.р.\n{A}\n{B}\nДекан ____",
        f"№;ПІБ;;№;ПІБ\n1;{A};;2;{B}",
        f"{A}\n{B}\n\nСтароста Бойко Іван\nКуратор групи АТ-31 Петренко І.І.",
        "Іван Ілліч Бойко\nОльга Петрівна Гук",
        "Ім'я,Прізвище,Роль\nІван Ілліч,Бойко,Студент\nОльга Петрівна,Гук,Студент",
        f"{A}\n{B}\nДекан Ігор ПЕТРЕНКО",
        f"Студент\n{A}\n{B}",
        "Бойко, Iван Iллiч\nгук,\xa0ольга  петрівна",
    ],
)
def test_forms_of_one_list(text):
    assert read(text) == BOTH


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ЛУК'ЯНЧУК МАРʼЯНА", "Лук’янчук/Мар’яна/"),
        ("1.Гук\xa0О.І.", "Гук/О./І."),
        ("НЕЧУЙ – ЛЕВИЦЬКИЙ Іван Семенович", "Нечуй-Левицький/Іван/Семенович"),
        ("Гулак Артемовська Олена Іванівна", "Гулак Артемовська/Олена/Іванівна"),
        ("Коваль Анна Марія Петрівна", "Коваль/Анна Марія/Петрівна"),
        ("Коваль;Анна Марія;Петрівна", "Коваль/Анна Марія/Петрівна"),
        ("Алієв Рашид Мамед огли", "Алієв/Рашид/Мамед огли"),
        ("Попович Роман Іванович", "Попович/Роман/Іванович"),
        ("Староста Олена Іванівна", "Староста/Олена/Іванівна"),
        ("Роман Олена", "Роман/Олена/"),
        ("Нгуєн Ван Ань", "Нгуєн/Ван/Ань"),
        ("Full name\nOlena Kovalenko", "Kovalenko/Olena/"),
        ("Name;Surname\nDean;O'Neil", "O’Neil/Dean/"),
        ("1 Гук Ольга <o@x.ua> АТ-31", "Гук/Ольга/ o@x.ua АТ-31"),
        ("Гук Ольга;o@x.ua;КН-21м", "Гук/Ольга/ o@x.ua КН-21м"),
        ("First name,Last name,Email address,Groups\nOlha,Huk,o@x.ua,A", "Huk/Olha/ o@x.ua A"),
        ("Групи,Електронна пошта,Ім'я,Прізвище\nАТ-31,немає,Ольга,Гук", "Гук/Ольга/ АТ-31"),
        ("Список студентів 3 курсу групи АТ – 31\nПІБ\nГук Ольга", "Гук/Ольга/ АТ-31"),
        ("Група:;101-ТК\n№;ПІБ\n1;Гук Ольга", "Гук/Ольга/ 101-ТК"),
        ("Список групи 3 курсу\nГук Ольга", "Гук/Ольга/"),
    ],
)
def test_one_student(text, expected):
    assert read(text) == [expected]


@pytest.mark.parametrize(
    "text",
    [
        f"Група АТ-31\n№;ПІБ\n1;{A}\nУсього у групі 1\n\nГрупа АТ-32\n№;ПІБ\n1;{B}",
        f"АТ-31\n{A}\nАТ-32\n{B}",
        f"ПІБ;Група\n{A};АТ-31\n{B};АТ-32",
        f"Група АТ-31;;Група АТ-32\nПІБ;;ПІБ\n{A};;{B}",
    ],
)
def test_several_groups(text):
    assert read(text) == [f"{BOTH[0]} АТ-31", f"{BOTH[1]} АТ-32"]


def test_a_merged_group_cell_covers_its_rows_but_moodle_s_blank_is_no_group():
    assert read(f"Група;ПІБ\nАТ-31;{A}\n;{B}")[1] == f"{BOTH[1]} АТ-31"
    assert read(f"Групи;ПІБ\nАТ-31;{A}\n;{B}")[1] == BOTH[1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Бойко Іван\nГук", "Row 2, “Гук”: give both"),
        (f"ПІБ\n{A}\nГук 0льга Петрівна", "Row 3.*only letters"),
        (f"{A}\nГук 0льга Петрівна", "Row 2.*only letters"),
        (f"ПІБ;Email\n{A};boiko@", "Row 2.*not valid"),
        (f"ПІБ;Email\n{A};ivan boiko@x.ua", "Row 2.*not valid"),
        (f"№;ПІБ;Email\n1;;{A}", "Row 2.*is empty"),
        ("Ім’я;По батькові\nІван;Ілліч", "Row 2.*give both"),
        (f"{A} {B}", "a line of their own"),
        ("Бойко Іван, Гук Ольга", "a line of their own"),
        (f"{A};{B}", "a line of their own"),
        ("№;ПІБ\n1;", "no names"),
        ("Бойко Іван\n" * 2001, "at most 2000"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_list_names_its_row_and_cause(text, message):
    with translation.override("en"), pytest.raises(ValidationError, match=message):
        read_roster(text)


def test_the_command_reads_every_sheet_and_says_what_it_left_out(tmp_path):
    path, out, err = tmp_path / "list.xlsx", io.StringIO(), io.StringIO()
    sheets = {"АТ-31": [["ПІБ"], [A]], "Лист2": [[1, B]], "Розклад": [["Понеділок"]]}
    path.write_bytes(write_xlsx(sheets))
    call_command("read_roster", path, stdout=out, stderr=err)
    keys = ("last_name", "first_name", "patronymic", "email", "group")
    assert json.loads(out.getvalue()) == [
        dict(zip(keys, values, strict=True))
        for values in ([*A.split(), "", "АТ-31"], [*B.split(), "", ""])
    ]
    assert "Розклад" in err.getvalue()
