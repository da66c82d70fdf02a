"""A release's addresses, commands and documented functions go on working."""

import json
import subprocess
import sys
from pkgutil import resolve_name

import pytest
from django.conf import settings
from django.urls import resolve, reverse

from apps import former_names
from tests.durability.interface import arguments_of
from tests.durability.public_names import RELEASES, parameters
from tests.durability.test_released_names import assert_takes_the_same_calls


def released(section):
    paths = sorted(RELEASES.glob(f"*-{section}.json"))
    assert paths
    return [
        pytest.param(name, value, id=f"{path.stem}-{name}")
        for path in paths
        for name, value in json.loads(path.read_text()).items()
    ]


@pytest.mark.parametrize(("name", "sample"), released("routes"))
def test_a_route_keeps_its_name_and_address(name, sample):
    arguments, address = sample
    assert reverse(name, kwargs=arguments) == reverse(name, args=arguments.values()) == address
    found = resolve(address)
    assert (found.view_name, found.captured_kwargs) == (
        former_names.ROUTES.get(name, name),
        arguments,
    )


@pytest.mark.parametrize(("command", "before"), released("commands"))
def test_a_command_takes_the_same_arguments(command, before):
    now = arguments_of(command)
    for flag, (count, choices, _required) in before.items():
        count_now, choices_now, _required_now = now[flag]
        assert count_now == count, flag
        assert choices_now is None or (choices and set(choices) <= set(choices_now)), flag
    for flag, (_count, _choices, required) in now.items():
        assert not required or (flag in before and before[flag][2]), flag


@pytest.mark.parametrize(("path", "before"), released("functions"))
def test_a_documented_function_takes_the_same_calls(path, before):
    value = resolve_name(path)
    if before is not None:
        assert_takes_the_same_calls(before, parameters(value), path)


@pytest.mark.parametrize("name", ["growing", "printing", "solving", "submitting", "weighing"])
def test_a_benchmark_starts_by_its_former_name(name):
    """It is stopped as its `main` is entered, since some have no --help and all take long."""
    program = f"""
import gc, os, runpy, sys

def stop_at_main(frame, event, arg):
    if frame.f_code.co_name == "main" and frame.f_globals.get("__name__") == "__main__":
        print(frame.f_globals["__spec__"].name, flush=True)
        os._exit(0)

gc.disable()
sys.settrace(stop_at_main)
runpy.run_module("scripts.benchmarks.{name}", run_name="__main__", alter_sys=True)
"""
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=settings.BASE_DIR, capture_output=True, text=True
    )
    today = former_names.MODULES[f"scripts.benchmarks.{name}"]
    assert (done.returncode, done.stdout.strip()) == (0, today), done.stderr
