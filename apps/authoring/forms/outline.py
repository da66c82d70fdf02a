"""The review page's list: titles, names and roles of many steps, their order and their sections."""

import hashlib
from collections import Counter
from typing import Any

from django import forms
from django.core.paginator import Paginator
from django.utils.translation import gettext as _

from apps.authoring.definition import Chart, Section, Step
from apps.authoring.editing import outline
from apps.authoring.editing.display import Display, plain
from apps.authoring.editing.names import taken_problem
from apps.authoring.forms.base import DraftForm, first_language
from apps.authoring.forms.fields import TextField
from apps.authoring.forms.quantity import name_field
from apps.authoring.forms.step import roles

PAGE_SIZE = 40
MOST_NAMED = 10


def in_use_problem(display: Display, keys: list[str]) -> str:
    users = [display.link(one).text for one in outline.users(display.definition, keys)]
    named = "; ".join(users[:MOST_NAMED]) + "…" * (len(users) > MOST_NAMED)
    message = _("Nothing was deleted, because these need it: %(users)s. Change them first.")
    return message % {"users": named} if users else ""


class OutlineForm(DraftForm):
    def __init__(self, *args: Any, page: str | None = None) -> None:
        self.page_number = page
        super().__init__(*args)

    def build(self) -> None:
        sections = self.definition.sections
        self.items = outline.items(self.definition)
        self.display = Display(self.draft.definition, self.draft.pk)
        order = [key for section in sections for key in section.items]
        self.page = Paginator(order, PAGE_SIZE).get_page(self.page_number)
        self.shown = [key for key in order if key in self.page or f"title-{key}" in self.data]
        self.ticked = [key for key in order if key in self._sent_ticks()]
        self.layout_digest = hashlib.sha256(
            repr([(one.title, one.items) for one in sections]).encode()
        ).hexdigest()[:16]
        self.focus = ""
        """The item or section that the next page should open at."""
        for key in self.shown:
            self._add_item(self.items[key])
        for number, section in enumerate(sections):
            label = _("Title of section %(number)d") % {"number": number + 1}
            self._add_title(f"section-{number}", label, section)
        self.visible = [
            number
            for number, section in enumerate(sections)
            if not section.items or not set(section.items).isdisjoint(self.shown)
        ]
        self.groups = [
            (number, [key for key in sections[number].items if key in self.shown])
            for number in self.visible
        ]
        self.places = [
            (
                plain(one.title) or _("Section %(number)d") % {"number": number + 1},
                number,
                [(key, self.display.link(self.items[key]).text) for key in one.items],
            )
            for number, one in enumerate(sections)
        ]

    def _sent_ticks(self) -> list[str]:
        return self.data.getlist("ticked") if self.is_bound else []  # type: ignore[attr-defined]

    def _add_title(self, name: str, label: str, one: Step | Chart | Section) -> None:
        language = first_language(one.title, self.language)
        self.add(name, TextField(label=label), one.title.get(language))
        empty = _("Section without a title") if isinstance(one, Section) else _("Without a title")
        self.fields[name].widget.attrs |= {"aria-label": label, "placeholder": empty}

    def _add_item(self, one: Step | Chart) -> None:
        name = self.names.by_key.get(one.key, _("Chart"))
        self._add_title(f"title-{one.key}", f"{_('Title')}: {name}", one)
        if isinstance(one, Step):
            field = name_field(label=f"{_('Name in formulas')}: {name}", required=False)
            self.add(f"name-{one.key}", field, name)
            role = forms.ChoiceField(
                label=f"{_('Role')}: {name}", choices=list(roles().items()), required=False
            )
            self.add(f"role-{one.key}", role, one.role)
            for added in (field, role):
                added.widget.attrs["aria-label"] = added.label

    def clashes(self, name: str) -> bool:
        return name in self.data and super().clashes(name)

    def apply(self) -> None:
        for number, section in enumerate(self.definition.sections):
            self._retitle(f"section-{number}", section)
        names = dict(self.names.by_key)
        for key in self.shown:
            self._retitle(f"title-{key}", one := self.items[key])
            if isinstance(one, Step):
                one.role = self.cleaned_data.get(f"role-{key}") or one.role
                if (name := self.cleaned_data.get(f"name-{key}")) and name != names[key]:
                    one.name = names[key] = name
        uses = Counter(names.values())
        for key, name in names.items():
            if uses[name] > 1 and name != self.names.by_key[key]:
                self.add_error(f"name-{key}", taken_problem(name))
        if not self.errors and (
            problem := self._act(*self.data.get("action", "").partition(":")[::2])
        ):
            self.add_error(None, problem)

    def _retitle(self, name: str, one: Step | Chart | Section) -> None:
        if name in self.data and name in self.cleaned_data:
            titles = one.title | {first_language(one.title, self.language): self.cleaned_data[name]}
            one.title = {language: text for language, text in titles.items() if text}

    def _act(self, action: str, target: str) -> str:
        """What stopped it, if anything did."""
        if not action:
            return ""
        if self.data.get("layout") != self.layout_digest:
            return _(
                "Nothing was saved: the steps were rearranged while this page was open. "
                "Look at their order, and try again."
            )
        if action in ("up", "down") and target in self.items:
            outline.shift(self.definition, target, -1 if action == "up" else 1)
            self.focus = target
        elif action.startswith("section"):
            self._act_on_section(action, target)
        elif not self.ticked:
            return _("Tick the steps first.")
        else:
            return self._act_on_ticked(action, target)
        return ""

    def _act_on_section(self, action: str, target: str) -> None:
        sections = self.definition.sections
        if action == "section-add":
            title = _("Section %(number)d") % {"number": len(sections) + 1}
            sections.append(Section(title={self.language: title}))
            outline.move(self.definition, self.ticked, len(sections) - 1)
            self.focus = f"section-{len(sections) - 1}"
        elif target in map(str, range(len(sections))):
            number = int(target)
            if action == "section-remove":
                outline.remove_section(self.definition, number)
            else:
                place = max(
                    0, min(len(sections) - 1, number + (-1 if action == "section-up" else 1))
                )
                sections.insert(place, sections.pop(number))
                self.focus = f"section-{place}"

    def _act_on_ticked(self, action: str, target: str) -> str:
        definition, place = self.definition, self.data.get("place", "")
        self.focus = self.ticked[0]
        if action == "role" and target in roles():
            for step in (one for one in definition.steps if one.key in self.ticked):
                step.role = target  # type: ignore[assignment]
        elif action == "delete":
            if problem := in_use_problem(self.display, self.ticked):
                return problem
            outline.remove(definition, self.ticked)
            self.focus = ""
        elif place in self.items:
            outline.move(definition, self.ticked, outline.section_of(definition, place), place)
        elif place in map(str, range(len(definition.sections))):
            outline.move(definition, self.ticked, int(place))
        else:
            return _("Choose where to move them.")
        return ""
