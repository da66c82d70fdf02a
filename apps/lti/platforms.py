"""Connecting platforms, and what they must be told about this site."""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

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
        if platform.token_url != given["token_url"]:
            platform.token_audience = ""
        for name, address in addresses.items():
            setattr(platform, name, address)
        platform.name = given["name"] or platform.name
        if given["deployment_id"] and given["deployment_id"] not in platform.deployment_ids:
            platform.deployment_ids.append(given["deployment_id"])
        platform.save()
        return platform, is_new


def is_in_use(platform: Platform) -> bool:
    """Whether a course is linked to it, or it is some people's only way in."""
    if platform.course_links.exists():
        return True
    twins = Platform.objects.filter(issuer=platform.issuer).exclude(pk=platform.pk)
    return Identity.objects.filter(issuer=platform.issuer).exists() and not twins.exists()
