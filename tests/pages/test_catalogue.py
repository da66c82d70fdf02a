import pytest
from django.urls import reverse
from django.utils.html import escape

from apps.reports.document import report_html
from apps.tasks.registry import all_tasks, get_task, syllabi
from tests import factories


@pytest.fixture
def get(client, owner):
    client.force_login(owner)
    return lambda name, *args, **query: client.get(reverse(name, args=args), query)


def ticked(page):
    shelves = page.context["form"].catalogue
    return [get_task(offer.task.id) for shelf in shelves for offer in shelf.offers if offer.ticked]


def test_the_catalogue_links_to_every_task(get):
    page = get("pages:catalogue").text
    assert all(f'"{reverse("pages:task", args=[task.id])}"' in page for task in all_tasks())


def test_a_preview_names_the_mistakes_and_leads_to_assigning(get, course, group):
    task = get_task("hot-redundancy")
    page = get("pages:task", task.id, variant=7)
    assert page.context["variant"].number == 7
    labels = [str(one.label) for step in task.steps.values() for one in step.mistakes]
    assert labels and all(escape(label.partition("$")[0]) in page.text for label in labels)
    assert f"/courses/{course.pk}/assign/?task={task.id}" in page.text
    assert ticked(get("courses:assign", course.pk, task=task.id)) == [task]


def test_what_the_catalogue_lacks_is_not_found(get):
    assert get("pages:task", "hot-redundancy", variant=999).status_code == 404
    assert get("pages:task", "nothing").status_code == 404
    assert get("pages:sample_report", "nothing").status_code == 404


def test_a_sample_is_rendered_once(get, monkeypatch, settings, tmp_path):
    settings.MEDIA_ROOT, rendered = tmp_path, []
    monkeypatch.setattr(
        "apps.reports.typst.document.typeset",
        lambda report: rendered.append(report_html(report)) or b"%PDF",
    )
    assert [get("pages:sample_report", "hot-redundancy").content for _ in "12"] == [b"%PDF"] * 2
    assert len(rendered) == 1


def test_a_ready_course_leads_to_a_group_and_then_to_its_tasks(get, client, owner):
    ready, tasks = list(syllabi().items())[-1]
    assert escape(str(ready.title)) in get("courses:new", **{"from": ready.id}).text
    details = factories.COURSE_DETAILS | {"position": "доцент", "time_zone": "Europe/Kyiv"}
    reply = client.post(f"{reverse('courses:new')}?from={ready.id}", details)
    course = owner.courses.get()
    assert reply.url == reverse("rosters:new_group", args=[course.pk])
    factories.make_group(course)
    assert ticked(get("courses:assign", course.pk)) == tasks
