"""The settings that depend on where the site is served. docs/deployment.md lists them."""

from typing import Any
from urllib.parse import urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured

LOOPBACK = ["127.0.0.1", "localhost", "[::1]"]
YEAR = 365 * 24 * 60 * 60


def security_settings(env: environ.Env) -> dict[str, Any]:
    production = env.bool("PRODUCTION", default=False)
    proxies = env.int("TRUSTED_PROXIES", default=1 if production else 0)
    hosts = [host.strip() for host in env.list("ALLOWED_HOSTS", default=[])]
    origins = [_origin(host) for host in hosts if production and host != "*"]
    hosts = hosts or ([] if production else [*LOOPBACK])
    if site_url := env.str("SITE_URL", default=""):
        site = urlsplit(site_url)
        schemes = ("https",) if production else ("https", "http")
        if site.scheme not in schemes or not site.hostname:
            raise ImproperlyConfigured("SITE_URL must look like https://lab.example.edu")
        hosts.append(f"[{site.hostname}]" if ":" in site.hostname else site.hostname)
        origins.append(f"{site.scheme}://{site.netloc.lower()}")
    if not hosts:
        raise ImproperlyConfigured("PRODUCTION needs SITE_URL, such as https://lab.example.edu")
    hsts = env.int("HSTS_SECONDS", default=YEAR) if production else 0
    return {
        "PRODUCTION": production,
        "ALLOWED_HOSTS": hosts,
        "CSRF_TRUSTED_ORIGINS": origins,
        "TRUSTED_PROXIES": proxies,
        "SECURE_PROXY_SSL_HEADER": ("HTTP_X_FORWARDED_PROTO", "https") if proxies else None,
        "SECURE_SSL_REDIRECT": production,
        "SECURE_HSTS_SECONDS": hsts,
        "SECURE_HSTS_INCLUDE_SUBDOMAINS": production,
        "SECURE_HSTS_PRELOAD": production,
        "SESSION_COOKIE_SECURE": production,
        "CSRF_COOKIE_SECURE": production,
    }


def _origin(host: str) -> str:
    return f"https://*{host}" if host.startswith(".") else f"https://{host}"
