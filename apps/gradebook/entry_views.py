"""The pages that change the gradebook."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from apps.accounts.requests import SignedInRequest, posted
from apps.courses import access
from apps.courses.forms.guard import in_turn
from apps.gradebook.book import Gradebook
from apps.gradebook.column_forms import ColumnsForm
from apps.gradebook.entry import Box, boxes_of, enter
from apps.gradebook.typed_grades import Unreadable, read_grade, read_paste
from apps.gradebook.views import book_page, paged_book


@in_turn
def columns(request: SignedInRequest, pk: int) -> HttpResponse:
    course = access.taught_course(request, pk)
    form = ColumnsForm(posted(request), course=course)
    if form.is_valid():
        form.save(request.user)
        messages.success(request, _("The columns have been saved."))
        return redirect("gradebook:columns", pk)
    return render(request, "gradebook/columns.html", {"course": course, "form": form})


def grades(request: SignedInRequest, pk: int) -> HttpResponse:
    book, page = paged_book(request, pk)
    sent, paste_error, pasted = posted(request), "", None
    boxes = boxes_of(book, sent)
    if sent is not None and ("fill" in sent or sent.get("pasted", "").strip()):
        try:
            pasted = _fill(book, boxes, sent.get("column", ""), sent.get("pasted", ""))
        except Unreadable as problem:
            paste_error = str(problem)
    elif sent is not None and _gone(boxes, request):
        paste_error = _(
            "The list or the columns changed while you had this page open, so some of the grades "
            "you typed have no cell here. Nothing was saved. "
            "Go back to copy them, or save the rest."
        )
    elif sent is not None:
        outcome = enter(request.user, book, sent)
        boxes = outcome.boxes
        if not any(box.error for box in boxes.values()):
            messages.success(request, _("Grades saved: %(count)d.") % {"count": outcome.saved})
            for box in outcome.outweighed:
                text = _("%(student)s, %(work)s: the better grade, from before the retake, counts.")
                words = {"student": box.enrolment.student, "work": box.cell.column.heading}
                messages.warning(request, text % words)
            return redirect(f"{reverse('gradebook:book', args=[pk])}?{request.GET.urlencode()}")
    return book_page(
        request,
        "grades",
        book,
        page=page,
        lines=[
            (row, [boxes.get(f"{one.key}-{row.enrolment.pk}") for one in book.columns])
            for row in book.rows
        ],
        seen=" ".join(f"{name}={box.seen}" for name, box in boxes.items()),
        errors=[box for box in boxes.values() if box.error],
        paste_error=paste_error,
        pasted=pasted,
    )


def _gone(boxes: dict[str, Box], request: SignedInRequest) -> bool:
    """Whether something was typed into a cell that the page no longer has."""
    seen = dict(one.partition("=")[::2] for one in request.POST.get("seen", "").split())
    typed = {name: request.POST.get(name, "").strip() for name in seen.keys() - boxes.keys()}
    return any(
        text.replace(",", ".") != seen[name] and seen[name] != "excused"
        for name, text in typed.items()
    )


def _fill(book: Gradebook, boxes: dict[str, Box], key: str, text: str) -> int:
    """Puts a pasted column into the boxes, to be looked over before it is saved."""
    column = next((one for one in book.columns if one.key == key), None)
    if column is None:
        raise Unreadable(_("Choose the column that these grades are for."))
    people = {row.enrolment.pk: row.enrolment for row in book.rows}
    found = read_paste(text, list(people.values()))
    if unset := [str(people[pk].student) for pk in found if f"{key}-{pk}" not in boxes]:
        raise Unreadable(_("This work was not set to %(names)s.") % {"names": ", ".join(unset)})
    for pk, cell in found.items():
        box = boxes[f"{key}-{pk}"]
        box.text = cell
        try:
            read_grade(cell, column)
        except Unreadable as problem:
            box.error = str(problem)
    return len(found)
