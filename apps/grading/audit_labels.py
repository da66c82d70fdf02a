"""What the audit log calls each action, and the fields that it records."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from apps.courses.models import Assignment
from apps.marking.units import Text
from apps.tasks.syllabus import WorkKind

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
    "own_title": _("Title of the work changed"),
    "own_kind": _("Kind of work changed"),
    "deadline": _("Deadline changed"),
    "tolerance": _("Tolerance changed"),
    "follow_share": _("Marks for a step that follows an error changed"),
    "variant_added": _("Variant added"),
    "variant_edited": _("Variant edited"),
    "variant_given": _("Another variant given"),
    "time_zone": _("Time zone changed"),
    "opens_at": _("Opening date changed"),
    "late_penalty": _("Late penalty changed"),
    "late_penalty_cap": _("Greatest late penalty changed"),
    "attempt_limit": _("Number of attempts changed"),
    "step_rules": _("Rules for the steps changed"),
    "feedback": _("What students see after a check changed"),
    "release": _("Time of the solutions’ release changed"),
    "solutions_released": _("Solutions released"),
    "pdf_only": _("Reports only as PDF"),
    "extended": _("Extension given"),
    "extension_cancelled": _("Extension cancelled"),
    "regraded": _("Answers marked afresh"),
    "source": _("Source of the variants changed"),
    "hand_out": _("Way of handing out variants changed"),
    "variants_generated": _("Variants generated"),
    "variants_removed": _("Variants removed"),
    "student_joined": _("Student joined by a link"),
    "list_imported": _("List of students imported"),
    "own_number": _("Number of the work changed"),
    "points": _("Points for the work changed"),
    "grade_removed": _("Grade removed"),
    "excused": _("Student excused from the work"),
    "excuse_removed": _("Student no longer excused"),
    "mark_entered": _("Points entered in the gradebook"),
    "column_added": _("Column added to the gradebook"),
    "column_changed": _("Column of the gradebook changed"),
    "column_removed": _("Column removed from the gradebook"),
    "cutoffs_changed": _("Grading scale changed"),
    "instructor_added": _("Instructor added"),
    "instructor_removed": _("Instructor removed"),
    "course_copied": _("Course copied"),
    "course_archived": _("Course moved to the archive"),
    "course_restored": _("Course brought back from the archive"),
    "password_reset": _("Password reset for a student"),
    "student_renamed": _("Student renamed"),
    "email_changed": _("Student’s email changed"),
    "student_archived": _("Student moved to the archive"),
    "student_restored": _("Student brought back from the archive"),
}

ABOUT_A_PERSON = {
    "student_renamed",
    "email_changed",
    "student_joined",
    "password_reset",
    "student_archived",
    "student_restored",
}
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
    "source": _("Variants"),
    "score": _("Score"),
    "group": _("Group"),
    "extra_attempts": _("Extra attempts"),
    "weights": _("Weights of the steps"),
    "provided": _("Provided steps"),
    "off": _("Steps switched off"),
    "column": _("Column"),
    "points": _("Points"),
    "title": _("Title of the column"),
    "bonus": _("Bonus"),
    "held_on": _("Date"),
    "discipline": _("Discipline"),
    "weeks": _("Dates moved by, weeks"),
}

FRACTIONS = {"late_penalty", "late_penalty_cap", "tolerance", "follow_share"}
"""Recorded from 0 to 1, and shown in per cent."""

VALUES: dict[str, dict[str, Text]] = {
    "own_kind": {kind.value: kind.label for kind in WorkKind},
    "points": {"excused": pgettext_lazy("state of a work", "Excused")},
    "feedback": dict(Assignment.Feedback.choices),
    "release": dict(Assignment.Release.choices),
    "source": {"printed": _("the printed set"), "generated": _("generated for each student")},
    "hand_out": {"list": _("by list number"), "random": _("at random")},
}
"""The labels of a field's choices."""
