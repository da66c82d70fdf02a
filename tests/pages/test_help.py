import pytest
from django.urls import reverse

from apps.pages.manuals import manual_for, render_manual


def test_the_students_guide_is_readable_signed_out_in_both_languages(client, settings):
    assert "<h1>Посібник студента</h1>" in client.get("/help/").text
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = "en"
    assert '<a href="#entering-numbers">Entering numbers</a>' in client.get("/help/").text


def test_the_menu_leads_to_the_guide_for_one_s_role(client, owner, student):
    for person, route in ((owner, "pages:instructors_help"), (student, "pages:help")):
        client.force_login(person)
        assert f'href="{reverse(route)}">Довідка' in client.get("/profile/").text


@pytest.mark.parametrize("readers", ["students", "instructors"])
def test_both_languages_have_as_many_sections(readers):
    assert len(manual_for(readers, "uk").contents) == len(manual_for(readers, "en").contents) > 5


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
