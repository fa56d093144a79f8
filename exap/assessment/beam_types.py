"""The beam types. Each is a package beside this file that exports `BEAM_TYPE`."""

from importlib import import_module
from typing import Any

from exap.assessment.core.model import BeamType


def beam_type(name: str) -> BeamType[Any]:
    found: BeamType[Any] = import_module(f"exap.assessment.{name}").BEAM_TYPE
    return found
