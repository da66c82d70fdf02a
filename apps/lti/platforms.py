"""Connecting platforms, and what they must be told about this site."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from django import forms
from django.core.validators import MaxLengthValidator
from django.db import transaction
from django.db.models import ProtectedError
from django.http import QueryDict
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from apps.courses.forms.guard import Guarded
from apps.lti.addresses import check_address
from apps.lti.models import LONGEST_ID, LONGEST_URL, Identity, Platform

ADDRESS_FIELDS = ("auth_url", "token_url", "keys_url")


@dataclass(frozen=True)
class ToolAddresses:
    site: str
    login: str
    launch: str
    keys: str


def tool_addresses(site_url: str) -> ToolAddresses:
    site = site_url.rstrip("/")
    return ToolAddresses(
        site, f"{site}/lti/login/", f"{site}/lti/launch/", site + reverse("lti:keys")
    )


def _address(label: Any, example: str, longest: int = LONGEST_URL) -> forms.CharField:
    # Not a URLField, which rewrites what it is given: an issuer is compared letter by letter.
    return forms.CharField(
        label=label,
        max_length=longest,
        validators=[check_address],
        widget=forms.TextInput({"inputmode": "url", "placeholder": f"https://…{example}"}),
    )


class RegistrationForm(forms.Form):
    """Checks a registration, whether it is typed, given to the command or sent by a platform."""

    name = forms.CharField(label=_("Name on this site"), max_length=200, required=False)
    issuer = _address(_("Platform ID (issuer)"), "", LONGEST_ID)
    client_id = forms.CharField(label=_("Client ID"), max_length=LONGEST_ID)
    deployment_id = forms.CharField(label=_("Deployment ID"), max_length=LONGEST_ID)
    keys_url = _address(_("Public keyset URL"), "/mod/lti/certs.php")
    token_url = _address(_("Access token URL"), "/mod/lti/token.php")
    auth_url = _address(_("Authentication request URL"), "/mod/lti/auth.php")

    @transaction.atomic
    def save(self) -> tuple[Platform, bool]:
        """The platform, and whether it is new. A known one gains the deployment and addresses."""
        given = self.cleaned_data
        addresses = {name: given[name] for name in ADDRESS_FIELDS}
        platform, is_new = Platform.objects.select_for_update().get_or_create(
            issuer=given["issuer"], client_id=given["client_id"], defaults=addresses
        )
        platform.name = given["name"] or platform.name
        if given["deployment_id"] and given["deployment_id"] not in platform.deployment_ids:
            platform.deployment_ids.append(given["deployment_id"])
        _change(platform, addresses)
        return platform, is_new


class PlatformForm(Guarded, forms.Form):
    """The issuer and the client ID stay: people and courses are known by them."""

    name = RegistrationForm.declared_fields["name"]
    enabled = forms.BooleanField(
        label=_("Enabled"),
        required=False,
        help_text=_("While it is disabled, nobody comes in from it and no grades go to it."),
    )
    deployment_ids = forms.CharField(
        label=_("Deployment IDs"),
        help_text=_("One to a line."),
        widget=forms.Textarea({"rows": 2}),
    )
    keys_url = RegistrationForm.declared_fields["keys_url"]
    token_url = RegistrationForm.declared_fields["token_url"]
    auth_url = RegistrationForm.declared_fields["auth_url"]

    def __init__(self, data: QueryDict | None, platform: Platform) -> None:
        initial = {name: getattr(platform, name) for name in self.base_fields}
        initial["deployment_ids"] = "\n".join(platform.deployment_ids)
        super().__init__(data, initial=initial)
        self.platform = platform

    def clean_deployment_ids(self) -> list[str]:
        lines = map(str.strip, self.cleaned_data["deployment_ids"].splitlines())
        ids = list(dict.fromkeys(filter(None, lines)))
        for one in ids:
            MaxLengthValidator(LONGEST_ID)(one)
        return ids

    def save(self) -> None:
        _change(self.platform, self.cleaned_data)


def _change(platform: Platform, values: dict[str, Any]) -> None:
    if platform.token_url != values["token_url"]:
        platform.token_audience = ""
    for name, value in values.items():
        setattr(platform, name, value)
    platform.save()


@transaction.atomic
def remove(platform: Platform) -> bool:
    """False if it is in use."""
    with suppress(ProtectedError):  # A course was linked this very moment.
        if not is_in_use(platform):
            platform.delete()
            return True
    return False


def is_in_use(platform: Platform) -> bool:
    """Whether a course is linked to it, or it is some people's only way in."""
    if platform.course_links.exists():
        return True
    twins = Platform.objects.filter(issuer=platform.issuer).exclude(pk=platform.pk)
    return Identity.objects.filter(issuer=platform.issuer).exists() and not twins.exists()
