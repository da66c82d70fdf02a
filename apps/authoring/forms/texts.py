"""A task's texts and pictures."""

from pathlib import PurePath

from django import forms
from django.utils.translation import gettext as _

from apps.authoring import limits
from apps.authoring.definition import Texts
from apps.authoring.editing.display import plain
from apps.authoring.forms.base import DraftForm
from apps.authoring.keys import new_key
from apps.authoring.texts import markup
from apps.authoring.texts.pictures import picture_from
from apps.tasks.syllabus import WorkKind

ILLUSTRATED = {"statement", "theory"}


class TextsForm(DraftForm):
    def build(self) -> None:
        definition, texts = self.definition, self.definition.texts
        self.add_words("title", _("Title"), texts.title)
        kinds = [(kind.value, kind.label) for kind in WorkKind]
        kind = forms.ChoiceField(label=_("Kind of work"), choices=kinds)
        self.add("kind", kind, definition.kind.value)
        number = forms.IntegerField(label=_("Number of the work"), min_value=1, max_value=99)
        self.add("number", number, definition.number)
        self.passages = {
            "aim": (_("Aim of the work"), 2, ""),
            "statement": (_("Statement of the task"), 4, ""),
            "theory": (_("Theory"), 6, ""),
            "procedure": (_("Order of work"), 4, _("One item to a line.")),
            "questions": (_("Review questions"), 4, _("One item to a line.")),
            "conclusions": (_("What the conclusions should cover"), 2, ""),
        }
        for name, (label, rows, hint) in self.passages.items():
            self.add_words(name, label, getattr(texts, name), rows, hint)
        self.prose = [f"prose_{place}" for place in range(len(definition.sections))]
        for place, section in enumerate(definition.sections):
            label = _("Opening of the section “%(title)s”") % {
                "title": plain(section.title) or place + 1
            }
            label = label if section.title or place else _("Opening of the calculation")
            self.add_prose(self.prose[place], label, section.prose)
        self.add_prose("summary", _("Closing of the calculation"), texts.summary)
        self.prose.append("summary")
        picture = forms.FileField(
            label=_("Add a picture"),
            required=False,
            widget=forms.FileInput({"accept": "image/*"}),
        )
        self.add("picture", picture)
        self.added_picture = ""

    @property
    def passage_parts(self) -> list[list[forms.BoundField]]:
        return list(map(self.parts.__getitem__, self.passages))

    @property
    def prose_parts(self) -> list[list[forms.BoundField]]:
        return list(map(self.parts.__getitem__, self.prose))

    def apply(self) -> None:
        definition, data = self.definition, self.cleaned_data
        for name in Texts.model_fields:
            if name in self.layout:
                setattr(definition.texts, name, self.words(name))
        self._refuse_stray_pictures()
        if not definition.texts.title and not self.errors:
            self.add_error(self.layout["title"][0], _("Give the task a title."))
        definition.kind = WorkKind(data.get("kind", definition.kind))
        definition.number = data.get("number", definition.number)
        for name, section in zip(self.prose, definition.sections, strict=False):
            section.prose = self.words(name)
        self._remove_picture(self.data.get("remove_picture", ""))
        self._add_picture()

    def _refuse_stray_pictures(self) -> None:
        message = _("A picture can stand only in the statement, the theory or the report’s prose.")
        for name in self.passages.keys() - ILLUSTRATED:
            for field in self.layout[name]:
                if markup.PICTURE.search(self.cleaned_data.get(field, "")):
                    self.add_error(field, message)

    def _remove_picture(self, key: str) -> None:
        if key not in self.definition.pictures:
            return
        if f"]({key})" in self.definition.model_dump_json(exclude={"pictures"}):
            self.add_error(
                None, _("A text still shows this picture. Take it out of the text first.")
            )
        else:
            del self.definition.pictures[key]

    def _add_picture(self) -> None:
        pictures = self.definition.pictures
        if not (upload := self.cleaned_data.get("picture")):
            return
        if self.errors:
            self.add_error("picture", _("Choose the picture again."))
        elif len(pictures) >= limits.MAX_PICTURES:
            message = _("A task has at most %(limit)d pictures.") % {"limit": limits.MAX_PICTURES}
            self.add_error("picture", message)
        else:
            try:
                picture = picture_from(upload)
            except ValueError as error:
                self.add_error("picture", str(error))
            else:
                self.added_picture = new_key(PurePath(upload.name).stem, pictures)
                pictures[self.added_picture] = picture
