"""A program that was written for the first release keeps working: its names, arguments, attributes and JSON keys."""

import inspect
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

import exap
from exap.design import bs5950_8 as bs
from exap.design import en1993_1_2 as en
from exap.resources import EXAMPLES

LINES = Path(__file__).with_name("released.txt").read_text(encoding="utf-8").splitlines()
RELEASED = {
    name: ([one for one in arguments.split("; ") if one], set(attributes.split()))
    for name, arguments, attributes in (map(str.strip, line.split("|")) for line in LINES if line[0] != "#")
}


def attributes_of(thing):
    return {*dir(thing), *getattr(thing, "__dataclass_fields__", ())}


def keys_of(value, path=""):
    if isinstance(value, list):
        return {key for item in value for key in keys_of(item, path)}
    items = value.items() if isinstance(value, dict) else ()
    return {found for key, item in items for found in (path + key, *keys_of(item, f"{path}{key}."))}


@pytest.fixture(scope="module")
def schedule():
    return exap.check(EXAMPLES / "members-bs5950.xlsx")


@pytest.mark.parametrize("name", [name for name in RELEASED if name.startswith(("en1993_1_2", "bs5950_8"))])
def test_a_name_has_its_arguments_and_attributes(name):
    package, *path = name.split(".")
    library, (arguments, attributes) = import_module(f"exap.design.{package}"), RELEASED[name]
    thing = reduce(getattr, path, library)
    assert path[0] in library.__all__
    assert attributes <= attributes_of(thing)
    now = inspect.signature(thing).parameters if arguments else {}
    for place, argument in enumerate(arguments):
        word, optional, default = argument.lstrip("*").partition("=")
        assert argument[0] == "*" or (list(now)[place] == word and now[word].kind.name != "KEYWORD_ONLY")
        assert not optional or now[word].default is not inspect.Parameter.empty
        assert not default or repr(now[word].default) == default
    required = {word for word, item in now.items() if item.default is item.empty}
    assert required <= {argument.lstrip("*") for argument in arguments}


def test_results_have_their_attributes(schedule):
    workings = schedule.members[0].workings
    results = {
        "schedule": schedule,
        "workings": workings,
        "step": workings.steps[0],
        "quantity": workings.steps[0].result,
        "clause": workings.findings[0].clause,
        "finding": workings.findings[0],
        "heated": en.heat(en.Bare(100), en.nominal_fire("standard"), 1),
        "properties": en.section_named("IPE 300").properties,
        "stainless": en.stainless_factors("1.4301", 500),
        "thermal": bs.thermal_properties("steel", 500),
    }
    assert not {
        name: lost for name, one in results.items() if (lost := RELEASED[f"result.{name}"][1] - attributes_of(one))
    }


def test_the_json_has_its_keys(schedule):
    assert RELEASED["json"][1] <= keys_of(schedule.to_dict())
