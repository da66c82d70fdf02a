"""The apps' routes, each under today's name and those of earlier releases."""

from importlib import import_module

from django.urls import URLPattern, URLResolver, include, path

from apps.former_names import ROUTES


class FormerName(URLPattern):
    """Serves `reverse` only, so that a request always resolves to today's name."""

    def resolve(self, path: str) -> None:
        return None


def routes_of(*apps: str) -> list[URLResolver]:
    patterns = {app: list(import_module(f"apps.{app}.urls").urlpatterns) for app in apps}
    named = {f"{app}:{one.name}": one for app in apps for one in patterns[app]}
    for old, new in ROUTES.items():
        (app, name), today = old.split(":"), named[new]
        former = FormerName(today.pattern, today.callback, today.default_args, name)
        patterns.setdefault(app, []).append(former)
    return [path("", include((routes, app))) for app, routes in patterns.items()]
