"""A program written against a release goes on working."""

import json
from functools import reduce
from importlib import import_module
from inspect import isclass

import pytest

from apps.former_names import MODULES
from tests.durability.public_names import RELEASES, parameters

RELEASED = [
    pytest.param(module, names, id=f"{path.stem}-{module}")
    for path in sorted(RELEASES.glob("*-api.json"))
    for module, names in json.loads(path.read_text()).items()
]
NOT_KEPT = {
    module: set(names)
    for line in (RELEASES / "not-kept.txt").read_text().splitlines()
    if line and not line.startswith("#")
    for module, *names in [line.split()]
}


def assert_takes_the_same_calls(before, now, name):
    def positional(found):
        return [one for one, kind, _optional in found if kind.startswith("POSITIONAL")]

    def named(found, *, required=False):
        return {
            one
            for one, kind, optional in found
            if not kind.startswith("VAR") and not (required and optional)
        }

    assert positional(now)[: len(positional(before))] == positional(before), name
    assert named(before) <= named(now), name
    assert named(now, required=True) <= named(before, required=True), name


def is_open(found):
    return bool(found) and (found[0][1], found[-1][1]) == ("VAR_POSITIONAL", "VAR_KEYWORD")


def calls_of(value, before):
    """Its parameters, and the former names that it takes for them."""
    now = parameters(value)
    if isclass(value) and is_open(now) and not is_open(before):
        now = parameters(value.__base__) or now  # A form that hands its arguments on.
    return now, getattr(value.__init__ if isclass(value) else value, "former_arguments", {})


def is_kept(module, name, before):
    *owners, last = name.split(".")
    try:
        owner = reduce(getattr, owners, module)
        if before is None and last in getattr(owner, "__dataclass_fields__", ()):
            return True
        value = getattr(owner, last)
    except AttributeError:
        return False
    if before is None:
        return True
    now, renamed = calls_of(value, before)
    if now is None:
        return False
    try:
        assert_takes_the_same_calls([[renamed.get(n, n), *rest] for n, *rest in before], now, name)
    except AssertionError:
        return False
    return True


@pytest.mark.parametrize(("module", "names"), RELEASED)
def test_every_public_name_is_there_with_its_arguments(module, names):
    """But for those listed as not kept; and that list holds nothing that works."""
    try:
        imported = import_module(module)
    except ModuleNotFoundError:
        imported = None
    lost = {name for name, before in names.items() if not is_kept(imported, name, before)}
    assert lost == NOT_KEPT.get(module, set())
    assert imported or lost


def test_a_former_path_gives_the_very_objects_of_todays():
    for old, new in MODULES.items():
        former, today = import_module(old), import_module(new)
        for name, value in vars(today).items():
            if getattr(value, "__module__", None) == new and not name.startswith("_"):
                assert getattr(former, name) is value, (old, name)


def test_a_path_that_never_existed_is_still_an_error():
    with pytest.raises(ModuleNotFoundError):
        import_module("apps.catalog.no_such_module")
    with pytest.raises(ImportError):
        from apps.catalog.railway_labs.series_risk.steps import no_such_name  # noqa: F401


@pytest.mark.django_db
def test_settings_that_name_the_former_gzip_middleware_still_compress(client, settings):
    former = "reliability_site.compressing.QuickGZipMiddleware"
    settings.MIDDLEWARE = [former if "GZip" in one else one for one in settings.MIDDLEWARE]
    reply = client.get("/", follow=True, headers={"Accept-Encoding": "gzip"})
    assert reply["Content-Encoding"] == "gzip"
