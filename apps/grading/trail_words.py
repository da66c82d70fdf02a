"""What the audit trail calls each action, and the fields that it records."""

from django.utils.translation import gettext_lazy as _

from apps.marking.units import Text

ACTIONS: dict[str, Text] = {
    "handed_in": _("Work handed in"),
    "taken_back": _("Work taken back"),
    "graded": _("Work graded"),
    "returned": _("Work returned for correction"),
    "reopened": _("Work reopened for a new variant"),
    "step_overridden": _("A step’s marks changed"),
    "override_removed": _("A step’s automatic marks restored"),
    "grade_shares": _("Shares of the grade changed"),
    "assigned": _("Assignment set"),
    "withdrawn": _("Assignment withdrawn"),
    "group_added": _("Group added"),
    "deadline": _("Deadline changed"),
    "tolerance": _("Tolerance changed"),
    "follow_share": _("Marks for a step that follows an error changed"),
    "variant_added": _("Variant added"),
    "variant_edited": _("Variant edited"),
    "variant_given": _("Another variant given"),
    "time_zone": _("Time zone changed"),
    "password_reset": _("Password reset for a student"),
    "student_archived": _("Student moved to the archive"),
    "student_restored": _("Student brought back from the archive"),
}

ABOUT_A_PERSON = {"password_reset", "student_archived", "student_restored"}
"""Actions that record a user's id."""

FIELDS: dict[str, Text] = {
    "grade": _("Grade"),
    "comment": _("Comment"),
    "conclusions": _("Conclusions"),
    "defence": _("Oral defence"),
    "task": _("Task"),
    "tasks": _("Tasks"),
    "step": _("Step"),
    "percent": _("Marks for the step, %"),
    "reason": _("Reason"),
    "deadline": _("Deadline"),
    "number": _("Variant"),
    "note": _("Note"),
}

FRACTIONS = {"tolerance", "follow_share"}
"""Recorded from 0 to 1, and shown in per cent."""

VALUES: dict[str, dict[str, Text]] = {}
"""The labels of a field's choices."""
