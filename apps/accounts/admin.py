from typing import Any

from django.contrib import admin
from django.contrib.auth import admin as auth_admin
from django.contrib.auth.models import Group
from django.http import HttpResponse, HttpResponseRedirect
from django.utils.translation import gettext_lazy as _

from apps.accounts import changes
from apps.accounts.forms import NAME_FIELDS
from apps.accounts.models import User

# Rights come from a person's role and courses, so Django's permission groups have no use.
admin.site.unregister(Group)


@admin.register(User)
class UserAdmin(auth_admin.UserAdmin):
    list_display = ("username", *NAME_FIELDS, "role", "is_active")
    list_filter = ("role", "is_active", "is_superuser")
    readonly_fields = ("last_login", "date_joined")
    fieldsets = (
        (None, {"fields": ("username", "password", *NAME_FIELDS, "email", "verb_form")}),
        (_("Access"), {"fields": ("role", "is_active", "is_superuser", *readonly_fields)}),
    )
    add_fieldsets = (
        (None, {"fields": ("username", *NAME_FIELDS, "role", "password1", "password2")}),
    )

    def save_model(self, request: Any, obj: User, form: Any, change: bool) -> None:
        old = User.objects.get(pk=obj.pk) if change else None
        super().save_model(request, obj, form, change)
        if old:
            changes.announce_details(request.user, old, obj)

    def user_change_password(self, request: Any, id: str, form_url: str = "") -> HttpResponse:
        response = super().user_change_password(request, id, form_url)
        if isinstance(response, HttpResponseRedirect) and (person := self.get_object(request, id)):
            changes.announce_password(request.user, person)
        return response
