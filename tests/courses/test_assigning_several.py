from datetime import UTC, datetime

from django.db import connection

from apps.catalog.railway_labs import SYLLABUS
from apps.courses import handout
from apps.courses.models import Assignment, Sheet, Variant
from apps.courses.views import new_assignments as views
from apps.tasks.generator import generate
from apps.tasks.registry import syllabi
from apps.variants import generation
from tests import factories


def assign(send, group, **terms):
    usual = {"groups": [group.pk], "deadline": "2090-03-15T23:59", "weeks": 2}
    return send("assign", group.course, usual | terms)


def test_a_whole_course_is_due_in_turn_at_the_same_local_hour(send, group, student):
    assign(send, group, syllabus=SYLLABUS.id, **{"deadline-hot-redundancy": "2090-12-01T10:00"})
    made = list(Assignment.objects.order_by("pk"))
    assert [one.parts.get().task for one in made] == syllabi()[SYLLABUS]
    assert [one.deadline for one in made[:4]] == [
        datetime(2090, 3, 15, 21, 59, tzinfo=UTC),
        datetime(2090, 3, 29, 20, 59, tzinfo=UTC),
        datetime(2090, 12, 1, 8, 0, tzinfo=UTC),
        datetime(2090, 4, 26, 20, 59, tzinfo=UTC),
    ]


def test_one_lab_already_set_stops_them_all(send, group, assignment):
    assert "вже призначено" in assign(send, group, syllabus=SYLLABUS.id).text
    assert Assignment.objects.count() == 1


def test_every_student_gets_their_own_variant_and_so_does_a_late_one(
    send, course, group, student, django_capture_on_commit_callbacks
):
    other = factories.enrol(factories.make_group(course, "АТ-32"), "other").group
    assign(send, group, task="series-risk", source="generated", groups=[group.pk, other.pk])
    with django_capture_on_commit_callbacks(execute=True):
        factories.enrol(group, "late", number=7)
    assert sorted(Sheet.objects.values_list("variant_number", flat=True)) == [1, 2, 7]
    assert len({str(sheet.inputs) for sheet in Sheet.objects.all()}) == 3


def test_chosen_laws_reach_the_generator_outside_a_transaction(send, group, student, monkeypatch):
    calls, outside = [], len(connection.atomic_blocks)

    def watched(task, seed, **generator_options):
        calls.append((generator_options, len(connection.atomic_blocks)))
        return generate(task, 1, **generator_options)

    monkeypatch.setattr(generation, "generate", watched)
    terms = {"task": "failure-data", "source": "generated", "failure-data-laws-0": "normal"}
    assert list(assign(send, group, **terms).context["form"].errors) == ["failure-data-laws-1"]
    assign(send, group, **terms, **{"failure-data-laws-1": "gamma"})
    assert calls == [({"laws": ["normal", "gamma"]}, outside)]


def test_long_generating_goes_on_in_further_requests(send, group, student, classmate, monkeypatch):
    monkeypatch.setattr(views, "SECONDS_A_REQUEST", -1)
    monkeypatch.setattr(handout, "BATCH", 1)
    page = assign(send, group, task="hot-redundancy", source="generated")
    assert (page.context["ready"], page.context["total"]) == (1, 2)
    for _ in range(2):
        send("preparing", group.course)
    assert (Sheet.objects.count(), Variant.objects.count()) == (2, 2)
