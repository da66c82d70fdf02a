from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.courses.models import Enrolment, Group
from apps.rosters.import_plan import GroupPlan
from apps.rosters.known_students import Line
from apps.rosters.lists.reader import read_roster
from apps.rosters.lists.sheets import LONGEST_GROUP
from apps.rosters.models import ListImport

LONGEST_PASTE = 200_000


class ListForm(forms.Form):
    code = forms.CharField(
        label=_("Group code"),
        max_length=LONGEST_GROUP,
        required=False,
        help_text=_("Leave it empty if the list itself names its groups."),
    )
    students = forms.CharField(
        label=_("List of students"),
        max_length=LONGEST_PASTE,
        required=False,
        strip=False,
        widget=forms.Textarea(
            {"rows": 10, "spellcheck": "false", "placeholder": _("1. Kovalenko Olena Ivanivna")}
        ),
        help_text=_(
            "Paste it from Excel or Word as it is, with any title, header and extra columns. "
            "The number in the list decides the variant."
        ),
    )
    file = forms.FileField(
        label=_("Or a file with the list"),
        required=False,
        widget=forms.FileInput({"accept": ".xlsx,.xls,.ods,.csv,.txt,.docx,.html,.htm"}),
        help_text=_(
            "From the dean’s office, Moodle or Classroom: .xlsx, .xls, .ods, .docx, .csv or .txt."
        ),
    )

    def __init__(self, *args: Any, group: Group | None) -> None:
        super().__init__(*args)
        if group:
            self.initial["code"] = group.code
            self.fields["code"].disabled = True

    def clean(self) -> None:
        if self.errors:
            return
        text, file = self.cleaned_data["students"], self.cleaned_data["file"]
        if bool(text.strip()) == bool(file):
            raise forms.ValidationError(_("Either paste the list or choose a file."))
        try:
            self.reading = read_roster(file or text)
        except forms.ValidationError as error:
            self.add_error("file" if file else "students", error)
            return
        if not self.cleaned_data["code"] and not any(
            one.group or one.groups for one in self.reading.lines
        ):
            message = _("The list does not name its group. Type the code and send the list again.")
            self.add_error("code", message)


class TargetsForm(forms.Form):
    """The group that each of the list's groups goes to."""

    def __init__(self, data: QueryDict | None, draft: ListImport) -> None:
        super().__init__(data)
        self.names = [name for name, _code in draft.targets]
        for place, (name, code) in enumerate(draft.targets):
            label = gettext("“%(name)s” in the list") % {"name": name}
            self.fields[f"group-{place}"] = forms.CharField(
                label=label if name else _("Students whose group is not named"),
                initial=code,
                max_length=LONGEST_GROUP,
                required=False,
            )

    def clean(self) -> None:
        if not self.errors and not any(self.cleaned_data.values()):
            raise forms.ValidationError(_("Give a code to at least one group."))

    @property
    def targets(self) -> list[tuple[str, str]]:
        return list(zip(self.names, self.cleaned_data.values(), strict=True))


class AnswersForm(forms.Form):
    """Who each line in doubt is, and which of the missing students have left."""

    keep_accounts = forms.BooleanField(
        label=_("Those whom I teach in another course are the same people: keep their accounts"),
        required=False,
    )

    def __init__(self, data: QueryDict | None, plans: list[GroupPlan]) -> None:
        super().__init__(data)
        self.questions = [line for plan in plans for line in plan.lines if line.in_doubt]
        self.course_id = plans[0].group.course_id if plans else None
        self.answers: dict[int, Enrolment | bool] = {}
        for plan in plans:
            for line in plan.lines:
                if line.in_doubt:
                    self.fields[f"line-{line.index}"] = self._question(line, plan.group)
            for member in plan.missing:
                self.fields[f"archive-{member.pk}"] = forms.BooleanField(
                    label=f"{member.number}. {member.student}", required=False
                )
        if not any(map(self._sole_account, self.questions)):
            del self.fields["keep_accounts"]

    def clean(self) -> None:
        chosen = set()
        for line in self.questions:
            name = f"line-{line.index}"
            options: dict[str, Enrolment | bool] = {str(one.pk): one for one in line.candidates}
            answer = (options | {"new": True, "skip": False}).get(self.cleaned_data.get(name, ""))
            if answer is None and self.cleaned_data.get("keep_accounts"):
                answer = self._sole_account(line)
            if answer is None:
                self.add_error(name, _("Choose who this is."))
                continue
            if isinstance(answer, Enrolment):
                if answer.student_id in chosen:
                    self.add_error(name, _("This student is already chosen for another line."))
                chosen.add(answer.student_id)
            self.answers[line.index] = answer

    @property
    def leavers(self) -> set[int]:
        ticked = (name for name, value in self.cleaned_data.items() if value)
        return {int(name.split("-")[1]) for name in ticked if name.startswith("archive-")}

    def _sole_account(self, line: Line) -> Enrolment | None:
        if len(line.candidates) != 1 or line.repeated:
            return None
        (known,) = line.candidates
        return known if known.group.course_id != self.course_id else None

    def _question(self, line: Line, group: Group) -> forms.ChoiceField:
        choices = [(str(one.pk), self._describe(one, group)) for one in line.candidates]
        choices += [
            ("new", gettext("A different person: make a new account")),
            ("skip", gettext("Leave this line out")),
        ]
        return forms.ChoiceField(
            label=f"{line.number}. {line.listed.full_name} {line.listed.email}".strip(),
            choices=choices,
            widget=forms.RadioSelect,
            required=False,
            help_text=_("The list has this name more than once.") if line.repeated else "",
        )

    def _describe(self, known: Enrolment, group: Group) -> str:
        if known.group.course_id != self.course_id:
            text = gettext("%(name)s of %(group)s in “%(course)s”: keep the account")
        elif known.archived:
            text = gettext("%(name)s of %(group)s: bring back from the archive")
        elif known.group_id != group.pk:
            text = gettext("%(name)s of %(group)s: move to this group")
        else:
            text = gettext("%(name)s, now number %(number)d in this group")
        student = known.student
        return text % {
            "name": f"{student} ({student.email or student.username})",
            "group": known.group,
            "course": known.group.course,
            "number": known.number,
        }
