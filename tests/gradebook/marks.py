from django.urls import reverse

from apps.submissions.models import Submission


def grade(assignment, student, points, status="graded"):
    work = assignment.works.get(enrolment__student=student)
    return Submission.objects.create(work=work, status=status, grade=points)


def url(name, subject):
    return reverse(f"gradebook:{name}", args=[subject.pk])
