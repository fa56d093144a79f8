"""The pieces that a typeset formula is made of, in no particular format."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias


@dataclass(frozen=True)
class Token:
    """A "variable" is italic, a "name" upright and a "result" bold. A line may break before an "operator".

    A "sign" (a leading minus, a slash, a lone bracket) has no space round it. "words" carry their own.
    """

    kind: Literal["number", "variable", "name", "operator", "sign", "words", "result"]
    text: str


@dataclass(frozen=True)
class MathRow:
    items: tuple[Node, ...]


@dataclass(frozen=True)
class Fraction:
    top: Node
    bottom: Node


@dataclass(frozen=True)
class Scripts:
    base: Node
    below: Node | None = None
    above: Node | None = None


@dataclass(frozen=True)
class Root:
    body: Node


@dataclass(frozen=True)
class Barred:
    body: Node


@dataclass(frozen=True)
class Fenced:
    body: Node
    marks: Literal["()", "[]", "||"] = "()"


Node: TypeAlias = Token | MathRow | Fraction | Scripts | Root | Barred | Fenced

THIN = Token("words", "\u2009")


def row(*nodes: Node) -> Node:
    """The nodes side by side, with no row inside a row."""
    items = tuple(item for node in nodes for item in parts(node))
    return items[0] if len(items) == 1 else MathRow(items)


def parts(node: Node) -> tuple[Node, ...]:
    return node.items if isinstance(node, MathRow) else (node,)
