"""Rebuild the example workbooks from sources/; with no names given, also five reports and the workbook reference.

Usage: python reference_tests/regenerate.py [NAME ...]
"""

import runpy
import sys
from pathlib import Path

from exap.inputs.files import DiskFiles
from exap.inputs.kinds import reference_pages
from exap.jobs import job
from exap.jobs.outputs import outputs

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
# The examples whose reports are kept in git: one for each beam type, and a package.
KEPT = ("steel-fitted-protection", "timber-glulam-range", "composite-floor-beam", "concrete-annex-e", "steel-package")


def write(name: str, data: bytes) -> None:
    (ROOT / name).parent.mkdir(parents=True, exist_ok=True)
    (ROOT / name).write_bytes(data)
    print(name)


def main(names: list[str]) -> None:
    sources = [HERE / "sources" / f"{name}.py" for name in names] or sorted((HERE / "sources").glob("*.py"))
    for source in sources:
        for name, data in runpy.run_path(str(source))["build"]().items():
            write(f"reference_tests/{name}", data)
    for name in [] if names else KEPT:
        result = job("assess").run(DiskFiles(HERE / f"{name}.xlsx"))
        write(f"reports/examples/{name}.pdf", outputs("assess", result, ["pdf"])["pdf"])
    for name, text in {} if names else reference_pages().items():
        write(f"docs/reference/{name}", text.encode())


if __name__ == "__main__":
    main(sys.argv[1:])
