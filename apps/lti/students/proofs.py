"""How a student who arrives from a platform proves that an account here is theirs."""

from functools import cached_property
from typing import Any

from django import forms
from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.forms import SignInForm
from apps.accounts.models import User
from apps.lti import identities
from apps.lti.models import CourseLink
from apps.lti.students import places, ties
from apps.rosters import slips
from apps.rosters.enrolments import is_plain_student
from apps.rosters.forms.entry import CodeForm
from apps.rosters.models import Slip


class Proof(forms.BaseForm):
    def account(self) -> User | None:
        raise NotImplementedError

    def vouched_by(self) -> User | None:
        """An instructor who could have given this proof in the student's place."""
        return None

    def ties(self, link: CourseLink, sub: str) -> bool:
        """Ties the proved account to the person. If not, the form says why."""
        if not self.is_valid():
            return False
        with transaction.atomic():
            places.lock(link.course)
            if identities.known_user(link.platform, sub):
                return True
            user = self.account()
            if not (user and is_plain_student(user) and places.enrolment_of(link.course, user)):
                self.add_error(None, _("That account is not a student’s of this course."))
            elif user.identities.filter(issuer=link.platform.issuer).exists():
                text = _("That account is already tied to somebody else. Tell your instructor.")
                self.add_error(None, text)
            else:
                ties.tie(user, link, sub, user, self.vouched_by())
        return not self.errors


class PasswordProof(Proof, SignInForm):
    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        self.fields["username"].widget.attrs["autofocus"] = False

    def account(self) -> User:
        return self.get_user()


class SlipProof(Proof, CodeForm):
    @cached_property
    def slip(self) -> Slip | None:
        return slips.find(self.cleaned_data["code"])

    def account(self) -> User | None:
        return self.slip.student if self.slip else None

    def vouched_by(self) -> User | None:
        return self.slip.issued_by if self.slip else None

    def ties(self, link: CourseLink, sub: str) -> bool:
        """The code is spent, so that whoever finds the slip later cannot set a password."""
        with transaction.atomic():
            if (tied := super().ties(link, sub)) and self.slip:
                self.slip.delete()
        return tied
