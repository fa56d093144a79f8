"""The page's routes."""

from functools import partial
from io import BytesIO
from typing import Any
from urllib.parse import quote

from flask import Blueprint, Flask, Response, abort, current_app, render_template, request, send_file
from flask.typing import ResponseReturnValue
from jinja2 import StrictUndefined
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from exap.assessment.engine import Assessor
from exap.errors import InputError, fault
from exap.inputs.kinds import KINDS, new_workbook
from exap.resources import TEMPLATES
from exap.version import __version__
from exap.web import guards
from exap.web.forms import ACTIONS, entered, named_target
from exap.web.orders import Order, identify, last_part, make_order
from exap.web.runs import Run, Runs
from exap.web.trying import try_target
from exap.web.views import DOWNLOADS, printable, report_stem, tried_view, view

# Not from `mimetypes`, which on Windows believes the registry.
_TYPES = {
    "bin": "application/octet-stream",
    "css": "text/css",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "html": "text/html",
    "js": "text/javascript",
    "json": "application/json",
    "pdf": "application/pdf",
    "svg": "image/svg+xml",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_FORGOTTEN = "exap no longer holds this job. Drop its files again."

routes = Blueprint("page", __name__)


def create_app(port: int, runs: Runs) -> Flask:
    app = Flask(__name__, template_folder=TEMPLATES / "web", static_folder=None)
    app.request_class = guards.MemoryRequest
    # The margin is for the form's own framing.
    app.config.update(MAX_CONTENT_LENGTH=guards.MOST_UPLOAD_BYTES + 2**18, DEBUG=False)
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.extensions["runs"] = runs
    app.before_request(partial(guards.refuse_strangers, port))
    app.after_request(guards.add_headers)
    app.register_error_handler(Exception, _plain_error)
    app.register_blueprint(routes)
    return app


@routes.get("/")
def page() -> str:
    limits = {"bytes": guards.MOST_UPLOAD_BYTES, "files": guards.MOST_FILES, "message": guards.too_large()}
    return render_template("page.html", kinds=KINDS, version=__version__, limits=limits)


@routes.get("/static/<any('page.css', 'page.js', 'drafts.js', 'icon.svg'):name>")
def static(name: str) -> Response:
    return Response((TEMPLATES / "web" / "static" / name).read_bytes(), mimetype=_TYPES[name.rpartition(".")[2]])


@routes.get("/workbooks/<kind>-<any(blank, example):filling>.xlsx")
def workbook(kind: str, filling: str) -> Response:
    if kind not in KINDS:
        abort(404, f"'{kind}' is not a kind of workbook. Choose one of {', '.join(KINDS)}.")
    with _runs().turn:
        data = new_workbook(kind, example=filling == "example")
    return send_file(BytesIO(data), _TYPES["xlsx"], as_attachment=True, download_name=f"{kind}-{filling}.xlsx")


@routes.post("/jobs")
def start() -> ResponseReturnValue:
    sent = [file for file in request.files.getlist("files") if last_part(file.filename or "")]
    if len(sent) > guards.MOST_FILES:
        abort(413)
    before = _runs().find(request.form.get("after", ""))
    if request.form.get("after") and not (before or sent):
        abort(404, _FORGOTTEN)
    uploads = [identify(last_part(file.filename or ""), file.read()) for file in sent]
    waiting = before is not None and (before.state == "working" or bool(before.wanted))
    try:
        order = make_order(uploads, request.form.to_dict(), before.order if before else None, waiting)
    except ValueError as error:
        abort(400, str(error))
    if order.size > guards.MOST_UPLOAD_BYTES or len(order.uploads) > guards.MOST_FILES:
        abort(413)
    if before:
        _runs().drop(before.id)
    return {"id": _runs().start(order).id}, 202


@routes.get("/jobs/<id>")
def state(id: str) -> ResponseReturnValue:
    run = _run(id)
    if run.state == "working":
        return {"state": "working", "task": run.task, "fraction": run.fraction}
    return {"state": run.state, "html": render_template("outcome.html", **view(run))}


@routes.post("/jobs/<id>/try")
def trial(id: str) -> ResponseReturnValue:
    run = _run(id)
    with _runs().turn:
        try:
            tried = try_target(_assessor(run), named_target(run.result, request.form), request.form)
        except InputError as error:
            # The workbook's cells do not hold the values that are being tried.
            abort(422, "\n".join(problem.message for problem in error.problems))
    return {"html": render_template("tried.html", **tried_view(tried))}


@routes.post("/jobs/<id>/<any(answers, roles, keep, options):action>")
def enter(id: str, action: str) -> ResponseReturnValue:
    run = _run(id)
    with _runs().turn:
        order = entered(run.order, list(ACTIONS[action](_assessor(run), run.result, request.form)))
    return _instead(run, order)


@routes.post("/jobs/<id>/undo")
def undo(id: str) -> ResponseReturnValue:
    run = _run(id)
    return _instead(run, run.order.with_main(run.order.main.earlier or abort(409, "Nothing has been entered.")))


@routes.get("/jobs/<id>/workbook")
def edited_workbook(id: str) -> Response:
    main = _run(id).order.main
    return send_file(BytesIO(main.data), _TYPES["bin"], as_attachment=True, download_name=printable(main.name))


@routes.delete("/jobs/<id>")
def forget(id: str) -> ResponseReturnValue:
    _runs().drop(id)
    return "", 204


@routes.get("/jobs/<id>/report.<extension>")
def report(id: str, extension: str) -> Response:
    run = _run(id)
    if extension not in DOWNLOADS or run.state != "done" or run.order.job == "verify":
        abort(404, "This job has no such report.")
    data = _runs().output(run, extension)
    name = f"{report_stem(run)}.{extension}"
    response = send_file(BytesIO(data), _TYPES[extension], as_attachment=extension != "html", download_name=name)
    response.headers["Content-Security-Policy"] = guards.REPORT_POLICY
    if warnings := run.warnings[extension]:
        response.headers["Exap-Warning"] = quote(" ".join(warnings))
    return response


def _runs() -> Runs:
    runs: Runs = current_app.extensions["runs"]
    return runs


def _run(id: str) -> Run:
    return _runs().find(id) or abort(404, _FORGOTTEN)


def _assessor(run: Run) -> Assessor[Any]:
    if run.state != "done" or run.assessor is None:
        abort(409, "This job is not a finished assessment.")
    return run.assessor


def _instead(run: Run, order: Order) -> ResponseReturnValue:
    _runs().drop(run.id)
    return {"id": _runs().start(order).id}, 202


def _plain_error(error: Exception) -> Response:
    if isinstance(error, RequestEntityTooLarge):
        code, message = 413, guards.too_large()
    elif isinstance(error, HTTPException):
        code, message = error.code or 500, error.description or error.name
    elif isinstance(error, InputError):
        code, message = 422, str(error)
    else:
        code, message = 500, fault(error)
    # This policy lets the message be read in the report's frame.
    return Response(message, code, {"Content-Security-Policy": guards.REPORT_POLICY}, mimetype="text/plain")
