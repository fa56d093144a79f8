"""A library's public names are loaded on first use, so that importing one of its sheets does not import every check."""

from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from typing import Any


def lazily(package: str) -> tuple[Callable[[str], Any], Callable[[], list[str]]]:
    """The `__getattr__` and `__dir__` of a package whose `__all__` is what its module `public` imports."""

    def find(name: str) -> Any:
        if name == "__all__" or not (name.startswith("_") or find_spec(f"{package}.{name}")):
            names = {key: value for key, value in vars(import_module(f"{package}.public")).items() if key[0] != "_"}
            if name in (*names, "__all__"):
                return names.get(name, sorted(names))
        raise AttributeError(f"module {package!r} has no attribute {name!r}")

    return find, lambda: [*vars(import_module(package)), *find("__all__")]
