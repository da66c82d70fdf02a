"""Telling the instructor that a task's variants share so much that copying pays."""

from collections.abc import Mapping, Sized

from django.utils.translation import gettext as _

from apps.courses.models import Part
from apps.tasks.shared_answers import overlap

MOST_TWINS_NAMED = 5


def copying_warnings(part: Part, holders: Mapping[int, Sized]) -> list[str]:
    """`holders` are the students of each variant's number. The sentences have `$...$` for TeX."""
    variants = {variant.number: variant.inputs for variant in part.variants.all()}
    shared, warnings = overlap(part.task, variants, part.rules), []
    if shared.pays:
        text = _(
            "These variants share so much that a classmate’s answers earn about %(percent)d%%."
        )
        warnings.append(text % {"percent": round(100 * shared.score)})
    if shared.pays and shared.steps:
        text = _("Mostly the same: %(steps)s. You can provide these steps or lower their weights.")
        titles = (_("“%(step)s”") % {"step": step.title} for step in shared.steps)
        warnings.append(text % {"steps": ", ".join(titles)})
    if shared.twins:
        named = (" = ".join(map(str, same)) for same in shared.twins[:MOST_TWINS_NAMED])
        warnings.append(_("Variants with the same data: %(list)s.") % {"list": "; ".join(named)})
    if sharing := sum(len(students) for students in holders.values() if len(students) > 1):
        text = _(
            "Students who have the same variant as another, and could copy every answer: "
            "%(count)d. Generating variants gives each their own."
        )
        warnings.append(text % {"count": sharing})
    return warnings
