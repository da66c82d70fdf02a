import re

import pytest
from django.contrib.staticfiles import finders
from django.urls import reverse

from apps.formulas.functions import FUNCTIONS
from apps.pages.manuals import manual_for, render_manual


def test_the_students_guide_is_readable_signed_out_in_both_languages(client, settings):
    assert "<h1>Посібник студента</h1>" in client.get("/help/").text
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = "en"
    assert '<a href="#entering-numbers">Entering numbers</a>' in client.get("/help/").text


def test_the_menu_leads_to_the_guide_for_one_s_role(client, owner, student):
    for person, route in ((owner, "pages:instructors_help"), (student, "pages:help")):
        client.force_login(person)
        assert f'href="{reverse(route)}">Довідка' in client.get("/profile/").text


@pytest.mark.parametrize("readers", ["students", "instructors", "authors", "moodle"])
def test_both_languages_have_as_many_sections(readers):
    assert len(manual_for(readers, "uk").contents) == len(manual_for(readers, "en").contents) > 5


def test_moodles_administrator_reads_the_guide_without_an_account(client):
    page = client.get(reverse("pages:moodle_help")).text
    assert "<h1>Підключення Moodle</h1>" in page and "$Context.id.history" in page


@pytest.mark.parametrize("language", ["uk", "en"])
def test_the_instructors_guide_leads_to_the_guide_for_moodle(language):
    assert 'href="/help/moodle/"' in manual_for("instructors", language).body


def test_raw_html_stays_text_and_tables_carry_no_styles():
    body = render_manual("<b>bold</b>\n\n| a |\n|--:|\n| 1 |").body
    assert "&lt;b&gt;bold" in body and "<td>1</td>" in body


def test_equal_headings_get_different_anchors():
    manual = render_manual("# Назва\n## Перший `крок`\n### Далі\n## Перший крок")
    assert manual.title == "Назва"
    assert manual.contents == [("перший-крок", "Перший крок"), ("перший-крок-1", "Перший крок")]


def test_links_lead_only_to_what_the_site_serves():
    body = render_manual("[a](students.md#x) [b](../marking.md) [c](#y)").body
    assert body.strip() == '<p><a href="/help/#x">a</a> b <a href="#y">c</a></p>'


@pytest.mark.parametrize("language", ["uk", "en"])
def test_the_authors_guide_has_pictures_in_its_own_language(language):
    body = manual_for("authors", language).body
    pictures = re.findall(r'<img src="/static/([^"]+)" alt="[^"]+"', body)
    assert len(pictures) == 5
    assert all(one.endswith(f".{language}.png") and finders.find(one) for one in pictures)


def test_a_picture_that_the_site_does_not_serve_leaves_its_caption():
    body = render_manual("![a](images/a.png) ![b](https://example.org/../static/b.png)").body
    assert body.strip() == "<p>a b</p>"


def test_every_function_is_listed_once_with_its_russian_name(client, owner):
    client.force_login(owner)
    page = client.get(reverse("pages:functions")).text
    listed = re.findall(r"<li><code>([^<]+)</code>", page)
    assert sorted(listed) == sorted(name for name in FUNCTIONS if name[0].isupper())
    assert re.search(r"SQRT</code> <span[^>]+>\(КОРЕНЬ\)", page)


def test_the_library_and_a_draft_lead_to_the_authors_guide(client, owner):
    client.force_login(owner)
    draft = client.post(reverse("authoring:new"), follow=True)
    for page in (client.get(reverse("authoring:library")), draft):
        assert f'href="{reverse("pages:authors_help")}"' in page.text
