"""A published task in a course, and a move to its next version."""

import math
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from apps.authoring.models import OwnTask
from apps.courses import course_copy, handout, moves, revisions
from apps.courses.archive import set_archived
from apps.courses.models import Assignment, Teaching
from apps.operations.erasure import erase
from apps.reports.issued_reports import verification_of
from apps.submissions import workflow
from apps.submissions.models import Attempt
from apps.submissions.status import status_of
from apps.tasks.registry import get_task
from tests import factories
from tests.authoring.factories import make_own_task, publish, spares, with_step
from tests.submissions.lab import decide, fields_of, send

MISTYPED = with_step(spares(), "one_failure", formula="demand*no_failure/2")


def signed_in(user):
    client = Client()
    client.force_login(user)
    client.cookies["django_language"] = "en"
    return client


def at(name, *subjects):
    return reverse(name, args=[getattr(one, "pk", one) for one in subjects])


@pytest.fixture
def task(owner):
    return make_own_task(owner, MISTYPED)


@pytest.fixture
def assignment(task, group, student, classmate):
    return factories.make_assignment(group, publish(task).task_id)


@pytest.fixture
def answered(student, sheet):
    """Rightly, which the mistyped version does not see."""
    demand = sheet.inputs["units"] * sheet.inputs["rate"] * 2000
    right = {"demand": demand, "no_failure": math.exp(-demand)}
    right["one_failure"] = demand * math.exp(-demand)
    send(signed_in(student), "sheet", sheet, fields_of(right))
    return Attempt.objects.get()


def move(user, part):
    client, address = signed_in(user), at("authoring:move", part)
    token = client.get(address).context["move"].token
    return client.post(address, {"token": token}, follow=True)


def test_every_page_opens_for_a_co_instructor_and_the_student(
    answered, outsider, student, course, assignment, part, variant, work, sheet, unprinted
):
    Teaching.objects.create(course=course, instructor=outsider)
    taught = {
        course: "courses:course courses:assign gradebook:book gradebook:workbook "
        "grading:course_history",
        assignment: "courses:settings courses:groups variants:given variants:list "
        "variants:answer_keys grading:overview grading:across gradebook:analytics "
        "regrading:preview",
        part: "courses:steps variants:new variants:export variants:import",
        variant: "variants:answer_key variants:edit",
        work: "grading:review reports:report reports:word reports:blank",
        part.task_id: "pages:task pages:sample_report",
    }
    own = {
        work: "submissions:work submissions:conclusions reports:report",
        sheet: "submissions:workbook submissions:outcome",
        answered: "submissions:attempt",
    }
    for user, pages in ((outsider, taught), (student, own)):
        client = signed_in(user)
        for subject, names in pages.items():
            for name in names.split():
                assert client.get(at(name, subject), follow=True).status_code == 200, name
    assert "A stock of spares" in signed_in(outsider).get(at("grading:course_history", course)).text
    assert signed_in(student).get(reverse("operations:own_export")).status_code == 200
    erase(student)
    assert not Attempt.objects.exists()


def test_a_warm_task_needs_no_query(part, django_assert_num_queries):
    task = get_task(part.task_id)
    with django_assert_num_queries(0):
        assert get_task(part.task_id) is task


def test_a_student_practises_on_other_data(student, sheet, outsider):
    start = at("practice:start", sheet.part.task_id)
    exercise = signed_in(student).post(start, follow=True).context["exercise"]
    assert exercise.inputs not in sheet.task.stored_inputs.values()
    assert signed_in(factories.make_user("stranger")).post(start).status_code == 404


def assign(user, group, *task_ids, **fields):
    deadline = f"{timezone.now() + timedelta(days=9):%Y-%m-%dT%H:%M}"
    data = {"task": task_ids, "groups": group.pk, "deadline": deadline} | fields
    return signed_in(user).post(at("courses:assign", group.course), data, follow=True)


def test_a_colleagues_bundle_outlives_the_sharing(task, outsider):
    task_id = publish(task).task_id
    group = factories.make_group(factories.make_course(outsider))
    student = factories.enrol(group, "theirs").student
    assert "has no task" in assign(outsider, group, task_id).text
    OwnTask.objects.update(shared=True)
    assign(outsider, group, "series-risk", task_id, grouping="together", source="generated")
    OwnTask.objects.update(shared=False, retired=True)
    work = Assignment.objects.get().works.get()
    assert work.sheets.count() == 2
    assert (
        "A stock of spares"
        in signed_in(student).get(at("submissions:work", work), follow=True).text
    )
    copied = course_copy.copy_course(outsider, group.course, "Next", 52).assignments.get()
    assert [one.id for one in copied.tasks] == ["series-risk", task_id]
    publish(task, spares())
    assert "now has version" not in signed_in(outsider).get(at("variants:list", copied)).text


def test_two_versions_are_not_given_to_one_student(task, owner, group, work):
    newer = publish(task, spares()).task_id
    assert "already assigned" in assign(owner, group, newer).text
    other = factories.make_group(group.course, "АТ-32")
    assert factories.make_assignment(other, newer).number == work.assignment.number
    moves.move(owner, work.enrolment, other, 1)
    assert list(work.enrolment.works.counted()) == [work]


def test_work_stays_on_its_version_until_it_is_moved(answered, task, owner, student, work, part):
    revisions.change_steps(owner, part, {"weights": {"demand": 2}})
    workflow.save_conclusions(work, "The stock will do for the time between two deliveries.")
    workflow.hand_in(student, work)
    decide(signed_in(owner), work, grade="70")
    code = verification_of(status_of(work).for_student(), "").written_code
    newer = publish(task, spares()).task_id
    page = signed_in(owner).get(at("grading:overview", work.assignment)).text
    assert "now has version 2" in page
    [change] = signed_in(owner).get(at("authoring:move", part)).context["page"]
    assert (change.work_status.score, change.score) == (pytest.approx(2 / 3), 1)
    assert Attempt.objects.get().score == pytest.approx(2 / 3)

    move(owner, part)
    part = Assignment.objects.get().parts.get()
    assert (part.task_id, part.rules.weights) == (newer, {"demand": 2})
    assert Attempt.objects.get().score == 1
    assert answered.former_markings.get().score == pytest.approx(2 / 3)
    assert "1 → 2" in signed_in(owner).get(at("grading:assignment_history", work.assignment)).text
    verified = signed_in(student).get(at("reports:verified", code)).text
    assert "A stock of spares" in verified and "marked again" in verified
    assert "conclusions have changed" not in verified


def test_a_move_may_add_and_remove_inputs_and_steps(answered, task, owner, student, part, sheet):
    data = spares().model_dump()
    data["inputs"][2] |= {"key": "interval"}
    data["steps"][0]["formula"] = "units*rate*interval"
    data["steps"][2] |= {"key": "any_failure", "formula": "1-no_failure"}
    publish(task, spares(**data))
    move(owner, part)
    assert Attempt.objects.get().score == 1
    assert not handout.outdated_works(part.assignment)
    assert signed_in(student).get(at("submissions:sheet", sheet)).status_code == 200
    assert (
        "Nothing to regrade" in signed_in(owner).get(at("regrading:preview", part.assignment)).text
    )


def test_a_corrected_constant_reaches_all_but_an_edited_variant(task, owner, part, sheet):
    part.variants.filter(number=30).update(inputs=sheet.inputs | {"period": 1000})
    data = spares().model_dump()
    data["inputs"][2]["value"] = 2500
    publish(task, spares(**data))
    move(owner, part)
    assert part.sheets.get(pk=sheet.pk).inputs == sheet.inputs | {"period": 2500}
    assert [one.inputs["period"] for one in part.variants.all()] == [2500] * 29 + [1000]


def test_a_workbook_from_before_the_move_is_still_known(task, owner, student, part, sheet):
    client = signed_in(student)
    book = SimpleUploadedFile("a.xlsx", client.get(at("submissions:workbook", sheet)).getvalue())
    publish(task, spares())
    move(owner, part)
    page = client.post(at("submissions:upload_workbook", sheet), {"workbook": book}, follow=True)
    assert "The answer sheet is empty" in page.text


def test_a_move_is_refused_when_unfit_stale_or_archived(task, owner, course, part, variant):
    old, address = part.task_id, at("authoring:move", part)
    publish(task, with_step(spares(), "mean", formula="period/(units-5)"))
    token = signed_in(owner).get(address).context["move"].token
    part.variants.filter(number=30).update(inputs=variant.inputs | {"units": 6})
    assert "changed while" in signed_in(owner).post(address, {"token": token}, follow=True).text
    part.variants.filter(number=30).update(inputs=variant.inputs | {"units": 5})
    assert "Variant 30:" in move(owner, part).text
    part.variants.filter(number=30).delete()
    set_archived(owner, course, True)
    move(owner, part)
    part.refresh_from_db()
    assert part.task_id == old
