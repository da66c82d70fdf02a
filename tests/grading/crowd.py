"""Many handed-in works at once, and the instructor's requests."""

from datetime import timedelta

from django.urls import reverse
from django.utils import timezone

from apps.accounts.models import User
from apps.courses import handout
from apps.courses.models import Enrolment, Sheet
from apps.submissions.models import Attempt, Submission

CONCLUSIONS = (
    "Середній час безвідмовної роботи системи становить 12 135,9 год, а ризик не перевищує "
    "допустимого. Наближена формула дає похибку 5 %, тому нею можна користуватися лише для "
    "малих значень часу роботи."
)
OTHER_CONCLUSIONS = (
    "Найбільше на ризик впливає третій елемент, бо його відмова найдорожча. Середній час "
    "безвідмовної роботи системи малий, отже цей елемент варто зарезервувати або замінити."
)
ALL_RIGHT = {"steps": {"rate": {"verdict": "right", "credit": 1, "weight": 1, "cells": ["right"]}}}


def hand_in_many(group, texts):
    """New students with right answers and these conclusions. The last handed in first."""
    first = group.enrolments.count() + 1
    users = User.objects.bulk_create(
        User(username=f"{group.pk}-{first + n}", last_name=f"Студент{first + n}")
        for n in range(len(texts))
    )
    Enrolment.objects.bulk_create(
        Enrolment(group=group, student=user, number=first + n) for n, user in enumerate(users)
    )
    handout.catch_up(group)
    sheets = Sheet.objects.filter(work__enrolment__student__in=users).select_related("work")
    sheets = list(sheets.order_by("work__enrolment__number"))
    Attempt.objects.bulk_create(
        Attempt(sheet=sheet, number=1, answers={}, result=ALL_RIGHT, score=1) for sheet in sheets
    )
    Submission.objects.bulk_create(
        Submission(
            work=sheet.work,
            conclusions=text,
            status="handed_in",
            handed_in_at=timezone.now() - timedelta(minutes=n + 1),
        )
        for n, (sheet, text) in enumerate(zip(sheets, texts, strict=True))
    )
    return [sheet.work for sheet in sheets]


def address(name, subject):
    return reverse(f"grading:{name}", args=[subject.pk])


def opened(client, work):
    """The hidden fields of the review page as it is now."""
    context = client.get(address("review", work)).context
    return {"seen": context["seen"], "since": context["since"]}


def override(client, sheet, step, page=None, **fields):
    hidden = (page or opened(client, sheet.work)) | {"sheet": sheet.pk, "step": step}
    return client.post(address("review", sheet.work), hidden | fields, follow=True)
