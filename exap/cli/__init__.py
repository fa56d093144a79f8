"""The command line. Commands import what they need when they run, so that `--help` is quick."""

import gc
import io
import sys
from pathlib import Path
from typing import Annotated

import typer

from exap.version import __version__

app = typer.Typer(
    help="Extended application of fire resistance tests on beams to EN 15080-8, and steel fire design checks.\n\n"
    "Exit code 0: every target is extended and every member passes. 1: something is not possible, fails, needs "
    "judgement or is missing. 2: bad input.",
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

Books = Annotated[list[Path], typer.Argument(metavar="BOOK...", help="One or more workbooks.", readable=False)]
Out = Annotated[
    Path | None, typer.Option("--out", metavar="DIR", help="The folder for the reports. [default: reports]")
]
Formats = Annotated[
    str, typer.Option("--format", metavar="LIST", help="Any of html, pdf, docx, xlsx and json, with commas between.")
]
Json = Annotated[bool, typer.Option("--json", help="Print the results as JSON. Files are written only with --out.")]
DEFAULT_FORMATS = "html,pdf"


def _version(wanted: bool) -> None:
    if wanted:
        print(f"exap {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", help="Print the version.", callback=_version)] = False,
) -> None:
    pass


def _run(job: str, paths: list[Path], out: Path | None, formats: str, as_json: bool, **options: str | None) -> None:
    from exap.cli.batch import run_batch

    raise typer.Exit(run_batch(job, paths, out, formats, as_json, options))


@app.command()
def assess(books: Books, out: Out = None, formats: Formats = DEFAULT_FORMATS, as_json: Json = False) -> None:
    """Make the extended application and its report."""
    _run("assess", books, out, formats, as_json)


@app.command()
def check(books: Books, out: Out = None, formats: Formats = DEFAULT_FORMATS, as_json: Json = False) -> None:
    """Check steel members to EN 1993-1-2 or BS 5950-8."""
    _run("check", books, out, formats, as_json)


@app.command()
def heat(books: Books, out: Out = None, formats: Formats = DEFAULT_FORMATS, as_json: Json = False) -> None:
    """Calculate the temperatures in a cross-section."""
    _run("heat", books, out, formats, as_json)


@app.command()
def log(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="A logger's export.", readable=False)],
    time_unit: Annotated[str | None, typer.Option(metavar="UNIT", help="s, min or h, if the log does not say.")] = None,
    time_zero: Annotated[
        str | None, typer.Option(metavar="TIME", help="When heating started: in the log's unit, or a clock time.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The sheet to read, if there are several.")] = None,
    out: Out = None,
    formats: Formats = DEFAULT_FORMATS,
    as_json: Json = False,
) -> None:
    """Show what is in a logger file, with a plot."""
    _run("log", files, out, formats, as_json, time_unit=time_unit, time_zero=time_zero, sheet=sheet)


@app.command()
def new(
    kind: Annotated[
        str, typer.Argument(metavar="KIND", help="steel, package, timber, composite, concrete, members or heating.")
    ],
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The .xlsx to make. It is never overwritten.")],
    example: Annotated[bool, typer.Option("--example", help="Fill it with a worked example.")] = False,
) -> None:
    """Make a workbook to fill in."""
    from exap.cli.new import make_workbook

    raise typer.Exit(make_workbook(kind, file, example))


@app.command()
def verify(
    report: Annotated[Path, typer.Argument(metavar="REPORT", help="An HTML or PDF report.", readable=False)],
    extract: Annotated[Path | None, typer.Option(metavar="DIR", help="Write the inputs that it carries here.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the outcome as JSON.")] = False,
) -> None:
    """Recompute a report from the inputs that it carries.

    Exit code 0: they agree. 1: they differ, or the inputs were left out. 2: it is not an exap report.
    """
    from exap.cli.review import verify_report

    raise typer.Exit(verify_report(report, extract, as_json))


@app.command()
def diff(
    first: Annotated[Path, typer.Argument(metavar="A", help="The earlier workbook or report.", readable=False)],
    second: Annotated[Path, typer.Argument(metavar="B", help="The later one.", readable=False)],
    as_json: Annotated[bool, typer.Option("--json", help="Print the changes as JSON.")] = False,
) -> None:
    """Show what changed between two revisions.

    Exit code 0: nothing. 1: inputs or conclusions differ. 2: bad input.
    """
    from exap.cli.review import show_differences

    raise typer.Exit(show_differences(first, second, as_json))


@app.command()
def serve(
    port: Annotated[int | None, typer.Option(metavar="N", min=0, max=65535, help="By default, any free one.")] = None,
    browser: Annotated[bool, typer.Option("--browser/--no-browser", help="Whether to open the page.")] = True,
) -> None:
    """Do the same jobs on a page in your browser."""
    from exap.cli.serve import serve_page

    raise typer.Exit(serve_page(port, browser))


def main() -> None:
    # A legacy Windows code page has no Greek letters, and must not stop a run.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    # A run is mostly imports, and the collector would scan their objects again and again, and once more at exit.
    gc.set_threshold(200_000, 20, 20)
    try:
        app(prog_name="exap")
    finally:
        gc.freeze()
