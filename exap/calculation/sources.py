"""The files that a result was computed from."""

from dataclasses import dataclass, field
from hashlib import sha256


@dataclass(frozen=True)
class Source:
    """`name` is the workbook's file name, or a further file's name exactly as the workbook gives it.

    A file `outside` the workbook's folder is read, but a report does not carry it.
    """

    name: str
    data: bytes = field(repr=False)
    outside: bool = False

    @property
    def checksum(self) -> str:
        return sha256(self.data).hexdigest()
