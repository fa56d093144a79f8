"""The conclusion on each target, in plain words."""

from collections.abc import Iterable, Iterator

from exap.assessment.core.beams import Beam
from exap.assessment.core.comparison import DIRECT_APPLICATION
from exap.assessment.core.description import Description
from exap.assessment.core.results import TargetResult, Verdict
from exap.calculation.exhibits import Claim, Run, Strong
from exap.calculation.findings import Finding, Status
from exap.calculation.numbers import show_applied, show_limit
from exap.calculation.remedies import listed
from exap.studies.results import StudiedTarget

VERDICTS = {
    Verdict.EXTENDED: "Extended",
    Verdict.NEEDS_JUDGEMENT: "Needs judgement",
    Verdict.NOT_POSSIBLE: "Not possible",
}
# The name of each load, its unit, and the keys of its greatest and its applied value.
LOADS = (
    ("degree of utilisation", "", "utilisation", "applied_utilisation"),
    ("moment", "kNm", "moment_resistance_kNm", "applied_moment_kNm"),
    ("shear force", "kN", "shear_resistance_kN", "applied_shear_kN"),
)


def open_judgements(target: TargetResult) -> list[Finding]:
    """A refused target has none: no answer would change its verdict."""
    waits = target.verdict is Verdict.NEEDS_JUDGEMENT
    return [finding for finding in target.findings if waits and finding.status is Status.NEEDS_JUDGEMENT]


def refusals(target: TargetResult) -> list[Finding]:
    return [finding for finding in target.findings if finding.status is Status.NOT_MET]


def beam_in_words(beam: Beam, described: Description) -> str:
    """Such as "a simply supported beam (IPE 400, S355) with 20 mm of Board X"."""
    what = ", ".join(filter(None, (described.section, described.material)))
    kind = "cantilever" if beam.support == "cantilever" else f"{beam.support or ''} beam".strip()
    protection = f" with {described.protection}" if described.protection else ""
    return f"a {kind}{f' ({what})' if what else ''}{protection}"


def basis(target: TargetResult) -> str:
    """Empty unless the target is a tested beam."""
    return f"Direct application of {listed(target.rests_on)}" if target.method == DIRECT_APPLICATION else ""


class Conclusion:
    """The result for the target with this index. Each verdict, class and load is a `Claim`, which verify checks."""

    def __init__(self, target: StudiedTarget, index: int = 0) -> None:
        self.target, self._index = target, index

    def _claim(self, text: str | Strong, key: str) -> Claim:
        return Claim(text, ("targets", self._index, key))

    @property
    def verdict(self) -> Claim:
        return self._claim(Strong(VERDICTS[self.target.verdict], self.target.status), "verdict")

    @property
    def fire_class(self) -> Claim:
        """The class that is granted, or else the one that is sought."""
        key = "classification" if self.target.classification else "target_classification"
        return self._claim(Strong(getattr(self.target, key)), key)

    def greatest(self, key: str, unit: str) -> tuple[Run, ...]:
        value = getattr(self.target, key)
        return () if value is None else self._amount(show_limit(value, unit), key)

    def applied(self, key: str, limit_key: str, unit: str) -> tuple[Run, ...]:
        value, limit = getattr(self.target, key), getattr(self.target, limit_key)
        return () if value is None else self._amount(show_applied(value, limit, unit), key)

    def _amount(self, text: str, key: str) -> tuple[Run, ...]:
        number, space, unit = text.partition(" ")
        return (self._claim(number, key), space + unit)

    def sentence(self) -> tuple[Run, ...]:
        target = self.target
        beam = beam_in_words(target.beam, target.description)
        if target.verdict is Verdict.NOT_POSSIBLE:
            refused = f" is not granted to {beam}. Refused by {', '.join(target.refused_by)}. "
            return (self.fire_class, refused, refusals(target)[0].text)
        limits = [(f"a {name} of ", *found) for name, unit, key, _ in LOADS if (found := self.greatest(key, unit))]
        granted = (self.fire_class, f" for {beam}", *((", up to ", *_and(limits)) if limits else ()), ".")
        if target.verdict is Verdict.NEEDS_JUDGEMENT:
            topics = ", ".join(dict.fromkeys(finding.topic for finding in open_judgements(target)))
            return (f"No class until judged: {topics}. If justified, ", *granted)
        judged = any(finding.judgement for finding in target.findings)
        return (*granted, f" {basis(target)}." if basis(target) else "", " Rests on the engineer's judgement." * judged)


def _and(items: list[tuple[Run, ...]]) -> Iterator[Run]:
    for index, item in enumerate(items):
        yield "" if not index else " and " if index == len(items) - 1 else ", "
        yield from item


def _words(runs: Iterable[Run]) -> str:
    return "".join(run if isinstance(run, str) else _words([getattr(run, "text", "")]) for run in runs)


def conclusion(target: StudiedTarget) -> str:
    """The result for one target with its applied load, for the terminal and the page."""
    found = Conclusion(target)
    utilisation, moment, shear = (_words(found.applied(key, limit, unit)) for _, unit, limit, key in LOADS)
    applied = " and ".join(filter(None, (moment or (utilisation and f"a utilisation of {utilisation}"), shear)))
    shown = applied and target.verdict is not Verdict.NOT_POSSIBLE
    return _words(found.sentence()) + (f" Applied: {applied}." if shown else "")
