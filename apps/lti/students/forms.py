from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from apps.courses.forms.guard import Guarded
from apps.courses.models import Group
from apps.lti.models import CourseLink, GroupLink
from apps.lti.students import group_mapping


class MappingForm(Guarded, forms.Form):
    """A group that was first seen after the page had been shown stays as it is."""

    def __init__(self, data: QueryDict | None, link: CourseLink) -> None:
        super().__init__(data)
        self.link = link
        self.fields["default"] = forms.ModelChoiceField(
            link.course.groups.all(),
            label=_("Group for new students"),
            help_text=_("For those who are in none of the mapped groups."),
            required=False,
            empty_label=None if link.default_group else "—",
            initial=link.default_group_id,
        )
        self.seen = group_mapping.seen_groups(link)
        for one in self.seen:
            self.fields[f"group-{one.group_link.pk}"] = forms.ModelChoiceField(
                link.course.groups.all(),
                label=_("Group here"),
                required=False,
                empty_label=_("Not mapped"),
                initial=one.group_link.group_id,
            )
            self.fields[f"code-{one.group_link.pk}"] = forms.CharField(
                label=_("Or a new group’s code"),
                required=False,
                max_length=Group._meta.get_field("code").max_length,
            )

    def rows(self) -> list[tuple[group_mapping.SeenGroup, forms.BoundField, forms.BoundField]]:
        return [
            (one, self[f"group-{one.group_link.pk}"], self[f"code-{one.group_link.pk}"])
            for one in self.seen
        ]

    def default_group(self) -> Group | None:
        return self.cleaned_data["default"] or self.link.default_group

    def choices(self) -> dict[GroupLink, Group | str | None]:
        return {
            one.group_link: " ".join(self.cleaned_data[code.name].split())
            or self.cleaned_data[group.name]
            for one, group, code in self.rows()
            if group.name in self.data
        }
