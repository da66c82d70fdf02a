"""Which addresses a platform may have, and which of them this site may call."""

from ipaddress import ip_address
from urllib.parse import urlsplit

from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from apps.lti.models import Platform

DEFAULT_PORTS = {"https": 443, "http": 80}
# Nothing else, since an origin is also written into the Content Security Policy.
HOST_CHARACTERS = frozenset("abcdefghijklmnopqrstuvwxyz0123456789-_.:")


def origin_of(url: str) -> str:
    """Such as https://moodle.example.edu. Empty for what two parsers might read differently."""
    if not url.isprintable() or " " in url or "\\" in url:
        return ""
    try:
        parts = urlsplit(url)
        host, port = (parts.hostname or "").encode("idna").decode(), parts.port
    except ValueError:
        return ""
    if parts.scheme not in DEFAULT_PORTS or "@" in parts.netloc or port == 0:
        return ""
    if not host or not HOST_CHARACTERS.issuperset(host):
        return ""
    origin = f"{parts.scheme}://[{host}]" if ":" in host else f"{parts.scheme}://{host}"
    return origin if port in (None, DEFAULT_PORTS[parts.scheme]) else f"{origin}:{port}"


def is_loopback(url: str) -> bool:
    host = urlsplit(origin_of(url)).hostname or ""
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")


def is_allowed(url: str) -> bool:
    """HTTPS, or plain HTTP on loopback outside production."""
    return origin_of(url).startswith("https:") or (is_loopback(url) and not settings.PRODUCTION)


def check_address(url: str) -> None:
    """Raises ValidationError, so it also serves as a field's validator."""
    if not origin_of(url):
        raise ValidationError(
            _("Give a whole address like https://moodle.example.edu, with no space or password.")
        )
    if not is_allowed(url):
        raise ValidationError(
            _(
                "The address must begin with https://. Plain HTTP is allowed only for a trial on "
                "this computer, outside production."
            )
        )


def origins(platform: Platform) -> set[str]:
    """Checked afresh, because a trial's database may since have gone into production."""
    registered = (platform.issuer, platform.auth_url, platform.token_url, platform.keys_url)
    return {origin_of(url) for url in registered if is_allowed(url)}


def belongs_to(platform: Platform, url: str) -> bool:
    return origin_of(url) in origins(platform)
