"""The jobs that the page has been given. They live in memory only, and are worked on one at a time."""

import secrets
import threading
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from exap.assessment.engine import Assessor
from exap.errors import InputError, Problem, fault
from exap.inputs.files import MemoryFiles
from exap.jobs import assess, job
from exap.jobs.outputs import carried, outputs
from exap.review.verify import verify
from exap.web.orders import Order

MOST_RUNS = 16
MOST_HELD_BYTES = 600 * 2**20
_NOTHING_TO_RUN = (
    "this is not a file that exap can run. Drop a workbook, a log, or a report as PDF or HTML. A logo or a letterhead "
    "goes together with its workbook."
)


class _Dropped(Exception):
    """Unwinds a calculation that nobody is waiting for."""


class _Uploads(MemoryFiles):
    """Notes the names that were asked for in vain."""

    def __init__(self, name: str, contents: Mapping[str, bytes], wanted: list[str]) -> None:
        super().__init__(name, contents)
        self._wanted = wanted

    def _fetch(self, name: str) -> bytes:
        try:
            return super()._fetch(name)
        except InputError:
            if name not in self._wanted:
                self._wanted.append(name)
            raise


@dataclass(eq=False)
class Run:
    """One order and what came of it. `state` is set last, so a reader that sees "done" sees the result."""

    order: Order
    id: str = field(default_factory=lambda: secrets.token_urlsafe(24))
    state: Literal["working", "done", "failed"] = "working"
    task: str = "Waiting for earlier work to finish"
    fraction: float = 0.0
    result: Any = None
    assessor: Assessor[Any] | None = None
    problems: tuple[Problem, ...] = ()
    wanted: list[str] = field(default_factory=list)
    made: dict[str, bytes] = field(default_factory=dict)
    warnings: dict[str, list[str]] = field(default_factory=dict)  # Found while a format was made.
    dropped: bool = False

    @property
    def size(self) -> int:
        return self.order.size + sum(map(len, list(self.made.values())))

    def progress(self, task: str, fraction: float) -> None:
        if self.dropped:
            raise _Dropped
        self.task, self.fraction = task, fraction

    def calculate(self) -> Any:
        order, main = self.order, self.order.main
        self.progress("Reading", 0)
        if order.job is None:
            raise InputError(Problem(_NOTHING_TO_RUN, main.name))
        if order.job == "verify":
            self.progress("Recomputing the report", 0)
            return verify(main.name, main.data, self.progress)
        files = _Uploads(main.name, order.contents, self.wanted)
        if order.job == "assess":
            self.assessor, result = assess.fitted(files, self.progress)
            return result
        return job(order.job).run(files, self.progress, **order.options)


class Runs:
    def __init__(self) -> None:
        # Neither the calculations nor matplotlib promise to be thread-safe.
        self.turn = threading.Lock()
        self._lock = threading.RLock()
        self._runs: dict[str, Run] = {}

    def start(self, order: Order) -> Run:
        run = Run(order)
        with self._lock:
            self._runs[run.id] = run
        self._trim(run)
        threading.Thread(target=self._work, args=(run,), daemon=True).start()
        return run

    def find(self, id: str) -> Run | None:
        """The run, which then is the last to be forgotten."""
        with self._lock:
            if run := self._runs.pop(id, None):
                self._runs[id] = run
            return run

    def drop(self, id: str) -> None:
        with self._lock:
            if run := self._runs.pop(id, None):
                run.dropped = True

    def output(self, run: Run, extension: str) -> bytes:
        """A finished run's report, made when it is first asked for."""
        if extension not in run.made:
            with self.turn:
                if extension not in run.made:
                    told: list[str] = []
                    made = outputs(str(run.order.job), run.result, [extension], run.order.options, told.append)
                    shown = set(carried(run.result.provenance, [extension]))  # The page says this beforehand.
                    run.warnings[extension] = [line for line in told if line not in shown]
                    run.made |= made
            self._trim(run)
        return run.made[extension]

    def close(self) -> None:
        """Forget everything, and give the work in hand a moment to unwind and clear up."""
        with self._lock:
            for id in list(self._runs):
                self.drop(id)
        if self.turn.acquire(timeout=3):
            self.turn.release()

    def _trim(self, keep: Run) -> None:
        with self._lock:
            others = [run for run in self._runs.values() if run is not keep]
            for run in sorted(others, key=lambda run: (bool(run.order.main.entered), run.state == "working")):
                if len(self._runs) > MOST_RUNS or sum(held.size for held in self._runs.values()) > MOST_HELD_BYTES:
                    self.drop(run.id)

    def _work(self, run: Run) -> None:
        # A run that is dropped while it waits lets go of its files at once.
        while not self.turn.acquire(timeout=0.5):
            if run.dropped:
                return
        try:
            run.result = run.calculate()
        except _Dropped:
            return
        except InputError as error:
            run.problems = error.problems
        except Exception as error:
            run.problems = (Problem(fault(error), run.order.main.name),)
        finally:
            self.turn.release()
            run.state = "failed" if run.result is None else "done"
