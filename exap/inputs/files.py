"""Where a job's files come from: a folder, or memory (uploads, and the inputs that a report carries)."""

from collections.abc import Mapping
from pathlib import Path, PureWindowsPath

from exap.calculation.sources import Source
from exap.errors import InputError, Problem
from exap.spreadsheets.formats.base import MOST_FILE_BYTES

__all__ = ["MOST_FILE_BYTES", "DiskFiles", "Files", "MemoryFiles"]


class Files:
    """The main file of a job and the files that it names. It remembers what was read, for the report."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._read: dict[str, Source] = {}

    def read(self, name: str) -> Source:
        """The file `name`, or `InputError`."""
        if name not in self._read:
            self._read[name] = Source(name, self._fetch(name), self._is_outside(name))
        return self._read[name]

    @property
    def sources(self) -> tuple[Source, ...]:
        return tuple(self._read.values())

    def _fetch(self, name: str) -> bytes:
        raise NotImplementedError

    def _is_outside(self, name: str) -> bool:
        return False


class DiskFiles(Files):
    """A file on disk. Other names are relative to its folder, with either kind of slash."""

    def __init__(self, path: str | Path) -> None:
        super().__init__(Path(path).name or str(path))
        self._path = Path(path)

    @property
    def paths(self) -> tuple[Path, ...]:
        """Where the files that were read are."""
        return tuple((self._path.parent / name.replace("\\", "/")).resolve() for name in self._read)

    def _is_outside(self, name: str) -> bool:
        folder = self._path.parent.resolve()
        return name != self.name and not (folder / name.replace("\\", "/")).resolve().is_relative_to(folder)

    def _fetch(self, name: str) -> bytes:
        path = self._path if name == self.name else self._path.parent / name.replace("\\", "/")
        try:
            if path.is_dir():
                message = "this is a folder. Name a file in it."
            elif not path.is_file():
                message = "there is no such file. Check the name and the folder."
            elif path.stat().st_size > MOST_FILE_BYTES:
                message = f"the file is larger than the limit of {MOST_FILE_BYTES // 2**20} MB. Export a part of it."
            else:
                return path.read_bytes()
        except PermissionError:
            message = "the file cannot be opened. Close any program that is using it, or check its permissions."
        except OSError as error:
            message = f"the file cannot be read ({error.strerror})."
        raise InputError(Problem(message, str(path)))


class MemoryFiles(Files):
    """Files held in memory; the disk is never read. A name that has a folder also matches by its last part."""

    def __init__(self, name: str, contents: Mapping[str, bytes]) -> None:
        super().__init__(name)
        self._contents = contents

    def _fetch(self, name: str) -> bytes:
        if name in self._contents:
            return self._contents[name]
        wanted = PureWindowsPath(name).name.casefold()
        # Two names that share a last part must not both be answered with the same upload.
        taken = any(PureWindowsPath(other).name.casefold() == wanted for other in self._read)
        matches = [data for other, data in self._contents.items() if other.casefold() == wanted]
        if len(matches) != 1 or taken:
            raise InputError(Problem("this file was not supplied. Supply it with the workbook.", name))
        return matches[0]
