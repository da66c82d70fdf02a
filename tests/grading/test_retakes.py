import pytest
from django.urls import reverse

from apps.courses import handout
from apps.courses.models import Assignment, Course, Variant, Work
from apps.submissions.models import Submission
from apps.submissions.status import status_of
from tests.courses.grades import decide, grades_of

LATER = "2090-07-01T12:00"


@pytest.fixture
def retake(as_owner, work):
    url = reverse("grading:retake", args=[work.pk])

    def give(**fields):
        seen = as_owner.get(url).context["seen"]
        return as_owner.post(url, {"seen": seen, "deadline": LATER} | fields)

    return give


def counting(work, rule):
    Course.objects.update(retake_rule=rule)
    return grades_of(work.enrolment)[work.assignment]


def test_a_retake_starts_afresh_while_the_grade_stands(handed_in, work, retake, as_student):
    Assignment.objects.update(attempt_limit=1, solutions_released=True)
    decide(work, 70)
    retake()
    now = status_of(Work.objects.get(pk=work.pk))
    [one] = now.sheets
    assert one.sheet.variant_number not in (1, 2)
    assert (one.attempts_left, one.released, now.deadline.year) == (1, False, 2090)
    assert now.submission.editable and now.submission.handed_in_at is None
    assert (counting(work, "later"), counting(work, "better")) == (70, 70)
    page = as_student.get(reverse("submissions:work", args=[work.pk]))
    assert "The former grade, 70, stands" in page.text


def test_the_course_says_which_grade_counts(work, retake):
    decide(work, 80)
    for grade, better in ((60, 80), (70, 80), (0, 80), (95, 95)):
        retake()
        decide(work, grade)
        assert (counting(work, "later"), counting(work, "better")) == (grade, better)


def test_a_corrected_grade_is_no_retake(work):
    decide(work, 100)
    decide(work, 10)
    assert counting(work, "better") == 10


def test_the_grade_stands_when_work_is_returned_or_given_another_variant(owner, work):
    decide(work, 70)
    decide(work, None)
    assert counting(work, "later") == 70
    decide(work, 65)
    handout.change_variant(owner, work, 9)
    assert (counting(work, "later"), counting(work, "better")) == (65, 70)


def test_a_variant_is_generated_once_every_other_has_been_held(work, retake):
    Variant.objects.filter(number__gt=3).delete()
    retake()
    retake()
    assert sorted(work.sheets.values_list("variant_number", flat=True)) == [1, 3, 4]


def test_a_form_sent_twice_gives_one_retake(as_owner, work, retake):
    seen = as_owner.get(reverse("grading:retake", args=[work.pk])).context["seen"]
    retake()
    assert retake(seen=seen).context["form"].errors
    assert retake(deadline="2001-01-01T10:00").context["form"].errors
    assert work.sheets.count() == 2


def test_a_mistaken_former_grade_can_be_cancelled(as_owner, work):
    decide(work, 100)
    decide(work, None)
    decide(work, 60)
    seen = as_owner.get(reverse("grading:retake", args=[work.pk])).context["seen"]
    as_owner.post(reverse("grading:drop_former_grade", args=[work.pk]), {"seen": seen})
    assert counting(work, "better") == Submission.objects.get().counted_grade == 60
