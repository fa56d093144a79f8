"""Reports as exap writes them, and as somebody might have altered them."""

import json
from dataclasses import fields, is_dataclass, replace
from enum import Enum

from typer.testing import CliRunner

from exap.calculation.exhibits import Claim
from exap.calculation.sources import Source
from exap.calculation.steps import Step
from exap.cli import app
from exap.inputs.files import DiskFiles
from exap.jobs import job
from exap.jobs.bundle import Bundle
from exap.report.writers import render
from exap.review.verify import verify

KINDS = ("html", "pdf")


def run(*words):
    return CliRunner().invoke(app, [str(word) for word in words], catch_exceptions=False, env={"EXAP_DEBUG": "1"})


def changed(thing, change):
    """A document with `change` applied to each text, number and block. What is unchanged stays the same object."""
    if isinstance(thing, Enum) or callable(thing):
        return thing
    if isinstance(thing, tuple):
        items = tuple(changed(item, change) for item in thing)
        return thing if all(a is b for a, b in zip(items, thing, strict=True)) else items
    if is_dataclass(thing):
        values = {item.name: changed(getattr(thing, item.name), change) for item in fields(thing)}
        same = all(value is getattr(thing, name) for name, value in values.items())
        return change(thing if same else replace(thing, **values))
    return change(thing)


def words(*pairs):
    def change(text):
        for old, new in pairs if isinstance(text, str) else ():
            text = text.replace(old, new) if old in text else text
        return text

    return lambda document: changed(document, change)


def claimed(key, text):
    """Prints `text` for this result of the first target, wherever the report states it."""

    def change(run):
        return replace(run, text=text) if isinstance(run, Claim) and run.path == ("targets", 0, key) else run

    return lambda document: changed(document, change)


def temperature(value):
    """Sets the result of the step that gives Annex B's steel temperature at 90 min."""

    def change(block):
        if isinstance(block, Step) and block.result.unit == "°C" and 586 < block.result.value < 587:
            return replace(block, result=replace(block.result, value=value))
        return block

    return lambda document: changed(document, change)


class Made:
    def __init__(self, name, path, **options):
        self.name, self.options = name, options
        self.result = job(name).run(DiskFiles(path), **options)
        self.document = job(name).document(self.result)

    def report(self, kind, edit=None, *, recorded=True, record=None, other=False, sources=None):
        """`edit` alters the document, and the record of what was printed too if `recorded`. `record` alters that."""
        document = edit(self.document) if edit else self.document
        assert not edit or document is not self.document, "the edit found nothing to change"
        provenance = replace(self.result.provenance, sources=sources or self.result.provenance.sources)
        bundle = Bundle(self.name, provenance, job(self.name).as_json(self.result), self.options)
        first, *inputs = bundle.attachments(document if recorded else self.document, kind)
        content = json.loads(first.data) | ({"program": "0" * 64} if other else {})
        if record:
            record(content)
        attachments = (Source(first.name, json.dumps(content).encode()), *inputs)
        return render(replace(document, attachments=attachments), kind)

    def verified(self, kind, edit=None, **settings):
        return verify(f"report.{kind}", self.report(kind, edit, **settings))


def told(outcome):
    assert not outcome.agrees
    return "\n".join(outcome.differences)
