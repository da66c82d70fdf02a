from apps.courses.models.assignment import Assignment, Part, Variant
from apps.courses.models.audit import AuditEntry
from apps.courses.models.course import Course, Enrolment, Group, Teaching
from apps.courses.models.extension import Extension
from apps.courses.models.work import Sheet, Versioned, Work

__all__ = [
    "Assignment",
    "AuditEntry",
    "Course",
    "Enrolment",
    "Extension",
    "Group",
    "Part",
    "Sheet",
    "Teaching",
    "Variant",
    "Versioned",
    "Work",
]
