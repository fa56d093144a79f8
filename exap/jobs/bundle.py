"""What an HTML or PDF report carries so that it can be recomputed. docs/developers/reports.md specifies it."""

import gzip
import json
import re
from collections.abc import Mapping
from functools import cache
from hashlib import sha256
from pathlib import Path, PureWindowsPath
from typing import Any

from exap.calculation.details import Provenance
from exap.calculation.sources import Source
from exap.jobs.transcript import transcript
from exap.report.document import Document
from exap.resources import TEMPLATES
from exap.version import FORMAT, __version__

RECORD = "exap-record.json"
_FRONTS = ("cli", "web", "review", "_shipped")
# A larger log is packed, which is quicker than having the writers handle all of it.
_MOST_UNPACKED = 2**20


@cache
def program() -> str:
    """A checksum of the code and templates that make a report. Releases may share a version number, but not this."""
    package = Path(__file__).resolve().parents[1]
    files = {path.relative_to(package).as_posix(): path for path in package.rglob("*.py")}
    files = {name: path for name, path in files.items() if name.partition("/")[0] not in _FRONTS}
    files |= {f"templates/{path.name}": path for path in (TEMPLATES / "report").glob("report.*")}
    digest = sha256()
    for name in sorted(files):
        digest.update(b"%s\0%s\0" % (name.encode(), files[name].read_bytes().replace(b"\r\n", b"\n")))
    return digest.hexdigest()


class Bundle:
    """The inputs and results of one run. The inputs are packed once, whatever the number of formats."""

    def __init__(
        self, job: str, provenance: Provenance, results: Mapping[str, Any], options: Mapping[str, str | None]
    ) -> None:
        self._files: list[Source] = []
        inputs = []
        for number, source in enumerate(provenance.sources, 1):
            entry = {"name": source.name, "sha256": source.checksum, "attachment": None, "packed": False}
            entry |= {} if provenance.needs(source) else {"needed": False}
            entry |= {"outside": True} if source.outside else {}
            if provenance.details.include_inputs and not source.outside:
                packed = len(source.data) > _MOST_UNPACKED and not source.data.startswith(b"PK")
                plain = re.sub(r"[^\w.-]", "_", PureWindowsPath(source.name).name, flags=re.ASCII)[-80:]
                name = f"input-{number}-{plain}{'.gz' if packed else ''}"
                self._files.append(Source(name, gzip.compress(source.data, 1, mtime=0) if packed else source.data))
                entry |= {"attachment": name, "packed": packed}
            inputs.append(entry)
        self._record = {
            "format": FORMAT,
            "exap": __version__,
            "program": program(),
            "job": job,
            "options": {name: value for name, value in sorted(options.items()) if value is not None},
            "inputs": inputs,
            "results": results,
        }

    def attachments(self, document: Document, format: str) -> tuple[Source, ...]:
        said = transcript(document, format)
        printed = vars(said) | {"passages": [[passage.kind, *passage.cells] for passage in said.passages]}
        printed |= {"claims": claims} if (claims := said.claims()) else {}
        text = json.dumps(self._record | {"printed": printed}, allow_nan=False, separators=(",", ":"))
        return (Source(RECORD, text.encode()), *self._files)
