from collections.abc import Container
from dataclasses import asdict
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from apps.accounts.requests import SignedInRequest, posted
from apps.courses import access, moves
from apps.courses.models import Course, Enrolment, Group
from apps.rosters import import_plan, list_import
from apps.rosters.account_rights import whom_to_ask
from apps.rosters.forms import line_choices
from apps.rosters.forms.list_import import AnswersForm, ListForm, TargetsForm
from apps.rosters.known_students import Line
from apps.rosters.lists.group_codes import group_key
from apps.rosters.models import ListImport
from apps.rosters.views.slip_pages import slips_page


def new_group(request: SignedInRequest, pk: int) -> HttpResponse:
    return _list_page(request, access.taught_course(request, pk), None)


def update_group(request: SignedInRequest, pk: int) -> HttpResponse:
    group = access.taught_group(request, pk)
    return _list_page(request, group.course, group)


def preview(request: SignedInRequest, pk: int) -> HttpResponse:
    draft = get_object_or_404(ListImport, pk=pk, course__instructors=request.user)
    if request.method != "POST" or "regroup" in request.POST:
        return _already_done(request, draft) if draft.done else _regroup(request, draft)
    with transaction.atomic():
        # The lock makes a second copy of the request wait, and find the import done.
        Course.objects.select_for_update().get(pk=draft.course_id)
        draft.refresh_from_db()
        if draft.done:
            return _already_done(request, draft)
        plans = import_plan.make_plan(request.user, draft)
        if request.POST.get("fingerprint") != import_plan.fingerprint(plans):
            messages.warning(request, _("The group has changed meanwhile. Check the list again."))
            return redirect("rosters:preview", pk)
        left_out = {index for index, line in enumerate(draft.students) if line.left_out}
        if (lines := line_choices.chosen_lines(draft, request.POST)) != draft.students:
            draft.lines = [asdict(line) for line in lines]
            draft.save(update_fields=["lines"])
            plans = import_plan.make_plan(request.user, draft)
        if "show" in request.POST:
            form = AnswersForm(None, plans)
            form.initial = request.POST.dict()
            return _preview_page(request, draft, plans, form, TargetsForm(None, draft))
        form = AnswersForm(request.POST, plans)
        form.full_clean()
        if line_choices.undecided(draft):
            form.add_error(None, _("Choose one group for each student who is in several."))
        elif any(not lines[index].left_out for index in left_out - _planned(plans)):
            form.add_error(None, _("Someone whom you put back has no group yet. Give them one."))
        elif not plans:
            form.add_error(None, _("Nobody is left to import. Tick at least one student."))
        if not form.is_valid():
            return _preview_page(request, draft, plans, form, TargetsForm(None, draft))
        members = Enrolment.objects.filter(group__course=draft.course_id)
        groups_before = dict(members.values_list("pk", "group"))
        printed = list_import.apply(request.user, draft, plans, form.answers, form.leavers)
    messages.success(request, _("The list has been imported."))
    _warn_of_skipped_work(request, members, groups_before)
    if not printed:
        return redirect("rosters:group", plans[0].group.pk)
    return slips_page(request, plans[0].group, printed)


def _warn_of_skipped_work(
    request: SignedInRequest, members: QuerySet[Enrolment], groups_before: dict[int, int]
) -> None:
    for member in members:
        if groups_before.get(member.pk, member.group_id) != member.group_id:
            for notice in moves.skip_notices(member):
                messages.warning(request, notice)


def _list_page(request: SignedInRequest, course: Course, group: Group | None) -> HttpResponse:
    form = ListForm(posted(request), request.FILES or None, group=group)
    if form.is_valid():
        draft = list_import.start(course, form.reading, form.cleaned_data["code"])
        return redirect("rosters:preview", draft.pk)
    return render(request, "rosters/list.html", {"course": course, "group": group, "form": form})


def _already_done(request: SignedInRequest, draft: ListImport) -> HttpResponse:
    messages.info(
        request, _("This list is already imported. You can print slips on the group’s page.")
    )
    return redirect("courses:course", draft.course_id)


def _regroup(request: SignedInRequest, draft: ListImport) -> HttpResponse:
    targets = TargetsForm(posted(request), draft)
    if targets.is_valid():
        draft.targets = targets.targets
        draft.save(update_fields=["targets"])
        return redirect("rosters:preview", draft.pk)
    plans = import_plan.make_plan(request.user, draft)
    return _preview_page(request, draft, plans, AnswersForm(None, plans), targets)


def _preview_page(
    request: SignedInRequest,
    draft: ListImport,
    plans: list[import_plan.GroupPlan],
    form: AnswersForm,
    targets: TargetsForm,
) -> HttpResponse:
    kept = import_plan.kept_as_they_are(request.user, plans)
    context = _choices(draft, plans) | {
        "kept": kept.values(),
        "whom_to_ask": whom_to_ask,
        "course": draft.course,
        "draft": draft,
        "form": form,
        "targets": targets,
        "renamed": any(
            name and code and group_key(name) != group_key(code) for name, code in draft.targets
        ),
        "fingerprint": import_plan.fingerprint(plans),
        "questions": [form[f"line-{line.index}"] for line in form.questions],
        "sections": [_section(plan, form, kept) for plan in plans],
    }
    return render(request, "rosters/preview.html", context)


def _planned(plans: list[import_plan.GroupPlan]) -> set[int]:
    return {line.index for plan in plans for line in plan.lines}


def _choices(draft: ListImport, plans: list[import_plan.GroupPlan]) -> dict[str, Any]:
    """The lines that the page asks about, offers to put back, or only counts."""
    planned = _planned(plans)
    codes = dict(draft.targets)
    to_group, unticked, uncoded = [], [], []
    for index, listed in enumerate(draft.students):
        options = line_choices.group_options(draft, listed)
        if listed.left_out:
            unticked.append((index, listed))
        elif options:
            to_group.append((index, listed, [(name, codes[name]) for name in options]))
        elif index not in planned:
            uncoded.append(listed)
    return {
        "to_group": to_group,
        "to_order": [line for plan in plans for line in plan.lines if line.listed.order_in_doubt],
        "doubtful": [line for plan in plans for line in plan.lines if line.listed.doubt],
        "unticked": unticked,
        "uncoded": uncoded,
        "left_out": len(uncoded),
        "offered": " ".join(map(str, sorted(planned | {index for index, _listed in unticked}))),
    }


def _section(
    plan: import_plan.GroupPlan, form: AnswersForm, kept: Container[int]
) -> dict[str, Any]:
    rows = [(line, _state(line, kept)) for line in plan.lines]
    states = [state for _line, state in rows]
    return {
        "group": plan.group,
        "rows": rows,
        "has_record_books": any(line.listed.record_book for line in plan.lines),
        "counts": {state: states.count(state) for state in set(states)},
        "missing": [form[f"archive-{member.pk}"] for member in plan.missing],
    }


def _state(line: Line, kept: Container[int]) -> str:
    if not line.match:
        return "doubt" if line.in_doubt else "new"
    student = line.match.student
    changes = student.pk not in kept and import_plan.changed_details(student, line.listed)
    has_new_book = line.listed.record_book not in ("", line.match.record_book)
    return "updated" if changes or has_new_book or line.number != line.match.number else "unchanged"
