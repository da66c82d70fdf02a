"""How each grade of a linked course stands with its platform, in a constant number of queries."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Case, Count, Exists, F, OuterRef, Q, QuerySet, Value, When, Window
from django.db.models.functions import RowNumber
from django.utils.translation import gettext_lazy as _

from apps.courses.models import Course, Work
from apps.gradebook.book import Gradebook
from apps.gradebook.remarks import Remark
from apps.lti.grades import comparison
from apps.lti.grades.comparison import BLANK, TIED, TOLD
from apps.lti.grades.refusals import CAUSES
from apps.lti.models import CourseLink, Delivery
from apps.marking.units import Text

State = Delivery.State
MOST_NAMES = 10
UNTROUBLED = {"arrived", "waiting"}

ARRIVED, WAITING = _("Arrived on the platform"), _("Waiting to be sent")
HELD = Remark("↑", "info", WAITING, _("Held back until the student can see the assignment."))
UNTIED = _(
    "The student is not tied to anybody on the platform. Bring the class list across, or have "
    "them open an activity."
)
NO_ACTIVITY = _(
    "No activity that takes grades is known for the assignment. Add one in the platform’s "
    "course, or open the one that is there."
)
OVERRIDDEN = _(
    "The platform took the grade, but shows a different one. Somebody has probably edited or "
    "imported it there: clear “Overridden” in its gradebook, then send everything again."
)
STUCK = _("Not on the platform: see below the table")
REMARKS = {
    **{key: Remark("!", "danger", STUCK, cause.text) for key, cause in CAUSES.items()},
    "overridden": Remark("!", "danger", STUCK, OVERRIDDEN),
    "untied": Remark("!", "danger", STUCK, UNTIED),
    "no_activity": Remark("!", "danger", STUCK, NO_ACTIVITY),
    "held": HELD,
    "waiting": Remark("↑", "info", WAITING, WAITING),
    "arrived": Remark("✓", "success", ARRIVED, ARRIVED),
}
"""The worst first."""


def link_of(course: Course | int) -> CourseLink | None:
    return CourseLink.objects.filter(course=course).select_related("platform__channel").first()


def _sources(link: CourseLink) -> list[tuple[QuerySet[Any], str]]:
    """Rows whose `standing` is a key of REMARKS, each with its path to the work."""

    def case(*rules: tuple[Any, Any]) -> Case:
        values = ((when, Value(key) if isinstance(key, str) else key) for when, key in rules)
        return Case(*(When(when, then=key) for when, key in values), default=Value("waiting"))

    told = comparison.compared(link.platform).filter(
        activity__course_link=link, work__enrolment__archived=False
    )
    of_delivery = case(
        (TOLD & Q(state=State.ARRIVED), "arrived"),
        (TOLD & Q(state=State.OVERRIDDEN), "overridden"),
        (Q(activity__line_item_url=""), "no_activity"),
        (~TIED, "untied"),
        (~comparison.visible("work__") & ~BLANK, "held"),
        (TOLD & Q(state=State.REFUSED), F("cause")),
    )
    # A withdrawal is no news once it has arrived.
    told = told.exclude(BLANK & (TOLD & Q(state=State.ARRIVED) | ~TIED))
    known = Delivery.objects.filter(
        work=OuterRef("pk"), activity__course_link=link, activity__assignment=OuterRef("assignment")
    )
    untold = comparison.works_to_tell(link.platform).filter(
        ~Exists(known), assignment__course=link.course_id, enrolment__archived=False
    )
    graded = link.activities.exclude(line_item_url="").values("assignment")
    of_work = case(
        (~Q(assignment__in=graded), "no_activity"),
        (~TIED, "untied"),
        (~comparison.visible(), "held"),
    )
    return [
        (told.annotate(standing=of_delivery), "work__"),
        (untold.annotate(standing=of_work), ""),
    ]


def remarks_of(link: CourseLink, works: list[int]) -> dict[int, Remark]:
    """A work with several activities gets the worst."""
    found = [
        pair
        for rows, path in _sources(link)
        for pair in rows.filter(**{f"{path}pk__in": works}).values_list(f"{path}pk", "standing")
    ]
    order = list(REMARKS)
    return {work: REMARKS[key] for work, key in sorted(found, key=lambda p: -order.index(p[1]))}


def remarks_on_book(book: Gradebook, **signal: Any) -> dict[int, Remark]:
    if not (link := link_of(book.course)):
        return {}
    works = [cell.work_id for row in book.rows for cell in row.cells if cell and cell.work_id]
    return remarks_of(link, works)


@dataclass
class Trouble:
    remark: Remark
    count: int
    works: list[Work] = field(default_factory=list)
    """The first few."""

    @property
    def more(self) -> int:
        return self.count - len(self.works)


@dataclass(frozen=True)
class Summary:
    arrived: int
    waiting: int
    troubles: list[Trouble]
    delay: Text
    """Why nothing at all gets through, if that is so."""

    @property
    def stuck(self) -> int:
        return sum(one.count for one in self.troubles if one.remark is not HELD)

    @property
    def unsent(self) -> int:
        """Those that the link would yet carry across, at once or when a refusal is mended."""
        retried = [HELD, *(REMARKS[key] for key in CAUSES)]
        return self.waiting + sum(one.count for one in self.troubles if one.remark in retried)


def summary_of(link: CourseLink) -> Summary:
    counts, examples = Counter[str](), defaultdict(list)
    for rows, path in _sources(link):
        counts.update(own := dict(rows.values_list("standing").annotate(Count("pk"))))
        if own.keys() <= UNTROUBLED:
            continue
        place = Window(RowNumber(), partition_by="standing", order_by=f"{path}pk")
        first = rows.exclude(standing__in=UNTROUBLED).annotate(place=place)
        for key, work in first.filter(place__lte=MOST_NAMES).values_list("standing", f"{path}pk"):
            examples[key].append(work)
    found = Work.objects.select_related("enrolment__student", "assignment")
    works = found.prefetch_related("assignment__parts").in_bulk(sum(examples.values(), []))
    troubles = [
        Trouble(
            remark, counts[key], [works[pk] for pk in examples[key][:MOST_NAMES] if pk in works]
        )
        for key, remark in REMARKS.items()
        if key in examples
    ]
    channel = getattr(link.platform, "channel", None)
    cause = CAUSES.get(channel.cause) if channel and counts["waiting"] else None
    delay = cause.text if cause and cause.key not in examples else ""
    return Summary(counts["arrived"], counts["waiting"], troubles, delay)
