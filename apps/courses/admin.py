"""What only the administrator does: handing a course over, and reading the audit log."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from apps.courses.models import AuditEntry, Course, Teaching


class SiteMadeAdmin(admin.ModelAdmin):
    """For records that are made on the site's own pages."""

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False


class TeachingInline(admin.TabularInline):
    model = Teaching
    autocomplete_fields = ["instructor"]
    extra = 0


@admin.register(Course)
class CourseAdmin(SiteMadeAdmin):
    list_display = ["discipline", "term", "department", "institution"]
    readonly_fields = ["time_zone"]
    inlines = [TeachingInline]


@admin.register(AuditEntry)
class AuditAdmin(SiteMadeAdmin):
    list_display = ["created_at", "actor", "action", "course"]
    list_filter = ["action", "course"]

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
