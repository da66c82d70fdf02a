"""The rules that apply to a student, in words."""

from django.utils.translation import gettext as _

from apps.courses.models import Assignment
from apps.figures.numbers import number_plain
from apps.submissions.status import WorkStatus

Feedback, Release = Assignment.Feedback, Assignment.Release


def percent(share: float) -> str:
    return number_plain(round(share * 100, 6))


def stated_rules(work_status: WorkStatus) -> list[str]:
    assignment, limit = work_status.work.assignment, work_status.limits.attempt_limit
    lines = [_("Your deadline has been extended.")] if work_status.limits.extended else []
    if assignment.late_penalty:
        text = _("Each day begun after the deadline costs %(day)s%% of the grade, up to %(cap)s%%.")
        day, cap = percent(assignment.late_penalty), percent(assignment.late_penalty_cap)
        lines.append(text % {"day": day, "cap": cap})
    else:
        lines.append(_("Late work is shown as late, with no automatic penalty."))
    if limit:
        lines.append(_("Attempts for each task: %(limit)d. The latest counts.") % {"limit": limit})
    else:
        lines.append(_("Attempts are not limited. The latest counts."))
    text = _("A step worked correctly from your own earlier error earns %(share)s%% of its marks.")
    shares = dict.fromkeys(percent(one.rules.follow_share) for one in work_status.sheets)
    lines += [text % {"share": share} for share in shares]
    lines.append(
        _("That holds for a slip in work on your own variant. Guessed numbers earn nothing.")
    )
    feedback: dict[str, str] = {
        Feedback.FULL: _("A check shows the score, each step’s verdict, and hints."),
        Feedback.VERDICTS: _("A check shows the score and each step’s verdict, without hints."),
        Feedback.SCORE: _("A check shows only the score."),
        Feedback.NONE: _("The score and the verdicts are shown once the work is graded."),
    }
    release: dict[str, str] = {
        Release.BY_HAND: _("Your instructor decides when to release the solution."),
        Release.AFTER_DEADLINE: _("The solution is released once everyone’s deadline has passed."),
        Release.WHEN_GRADED: _("The solution is released once your work is graded."),
        Release.NEVER: _("The solution will not be released."),
    }
    if any(one.released for one in work_status.sheets):
        return lines
    lines += [feedback[assignment.feedback], release[assignment.release]]
    if assignment.release != Release.NEVER:
        lines.append(
            _(
                "Once it is released, the work’s pages and files show it. After you open any of "
                "them, new attempts on this variant never count, even with an extension."
            )
        )
    return lines
