"""EN 1993-1-2 (4.27) fitted to measured steel temperatures.

The unknowns are a conductivity that is linear in the protection's temperature, and one of two early effects: a wait at
100 °C that grows with the square of the thickness, as in the ECCS formula, or a coating that conducts well until it has
swollen. Where the specimens differ enough, the thickness and the section factor also act through a fitted power, which
takes up stored heat, the surface's own resistance and uneven swelling.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

import numpy as np

from exap.calculation.units import Array, Values
from exap.errors import OutOfRange
from exap.materials.steel_thermal import COLDEST, HOTTEST
from exap.thermal.fires import Fire
from exap.thermal.lumped import Bare, Heated, Protected, heat
from exap.thermal.slopes import history_changes

STEP = 15.0  # Seconds; 4.2.5.2(3) allows 30. The fit and every prediction take the same step.
FEWEST_READINGS = 3
PLATEAU_BELOW = 200.0  # °C. Without a reading as cool as this, nothing shows a plateau.
SWOLLEN = 500.0  # °C: the protection's temperature at which swelling is complete.
_BOUNDS = {"cold": (1e-4, 10.0), "hot": (1e-4, 10.0), "delay": (0.0, 120.0), "unswollen": (0.0, 10.0)}
POWERS = "thickness_power", "factor_power"
_BOUNDS |= dict.fromkeys(POWERS, (0.55, 1.7))
_SPREAD = 0.1  # The least standard deviation of a logarithm that fixes a power. Two values then differ by 22 %.
_NEAR_ONE = 0.05  # A fitted power that is nearer than this to 1 shows only scatter, and is dropped.
_COOL, _COOL_WEIGHT = 300.0, 0.4  # Readings below this, in °C, count for less: the steel has lost no strength.
_THICKEST_COATING = 6.0  # mm. It only decides which early effect is tried first.
_FITTED_READINGS = 120  # Of each specimen, at most.


@dataclass(frozen=True, eq=False)
class Specimen:
    """A protected beam in a fire: A_p/V in 1/m, mm of protection, and its steel's °C at rising minutes."""

    section_factor: float
    thickness: float
    fire: Fire
    times: Array
    temperatures: Array
    initial: float = 20.0


@dataclass(frozen=True)
class PowerLaw:
    """A thickness or section factor as it acts: itself at `high`, and in proportion to its `power` down to `low`.

    A power other than 1 is an effect that the model does not explain, and it need not be spread evenly. So between the
    two the line bends towards hotter steel, until it is in plain proportion at one end. Outside them it follows the
    power or plain proportion, whichever heats the steel more. `harms` is true if a greater value heats it more.
    """

    low: float
    high: float
    power: float
    harms: bool

    def _knots(self) -> tuple[Array, Array]:
        lesser, greater = sorted((self.power, 1.0))
        below, above = (lesser, greater) if self.harms else (greater, lesser)
        low, high = np.log(self.low), np.log(self.high)
        share = np.arange(17) / 16
        bend = abs(1 - self.power) * share * (1 - share) * (1 if self.harms else -1)
        acting = high + (high - low) * (self.power * (share - 1) + bend)
        given = low + share * (high - low)
        return (
            np.concatenate(([low - 20], given, [high + 20])),
            np.concatenate(([acting[0] - 20 * below], acting, [high + 20 * above])),
        )

    def __call__(self, value: Values) -> Any:
        return value if self.power == 1 else np.exp(np.interp(np.log(value), *self._knots()))

    def inverse(self, acting: Values) -> Any:
        return np.exp(np.interp(np.log(acting), *self._knots()[::-1], right=np.inf))


@lru_cache(maxsize=8)
def _conductivity(cold: float, hot: float, hottest: float, unswollen: float) -> Callable[[Values], Any]:
    """The same function for the same values, so that `heat` tabulates it once."""

    def law(theta: Values) -> Any:
        share = np.maximum(theta - COLDEST, 0) / (hottest - COLDEST)
        line = cold + (hot - cold) * (share if hot >= cold else np.minimum(share, 1))
        return line + unswollen * np.clip((SWOLLEN - theta) / (SWOLLEN - COLDEST), 0, 1) ** 2 if unswollen else line

    return law


@dataclass(frozen=True)
class Protection:
    """The conductivity is `cold` at 20 °C and `hot` at `hottest`, the highest protection temperature in the tests.

    `delay` is the minutes at 100 °C under `thickness` mm. `density` and `specific_heat` are given, not fitted.
    `unswollen` is a further conductivity at 20 °C, which is gone at `SWOLLEN`. The specimens' protection ran from
    `thinnest` to `thickness`, and their section factors over `factors`.
    """

    cold: float
    hot: float
    delay: float
    hottest: float
    thickness: float
    density: float = 0.0
    specific_heat: float = 0.0
    unswollen: float = 0.0
    thickness_power: float = 1.0
    factor_power: float = 1.0
    thinnest: float = 1.0
    factors: tuple[float, float] = (1.0, 1.0)

    @property
    def by_thickness(self) -> PowerLaw:
        return PowerLaw(self.thinnest, self.thickness, self.thickness_power, harms=False)

    def conductivity(self, theta: Values) -> Any:
        """In W/mK. Beyond the tests a rising line goes on rising, and a falling one falls no further."""
        return self._law(theta)

    @property
    def _law(self) -> Callable[[Values], Any]:
        return _conductivity(self.cold, self.hot, self.hottest, self.unswollen)

    def on(self, section_factor: Values, thickness: Values) -> Protected:
        """Members with this protection, to be heated in steps of `STEP`."""
        drying = self.delay / self.thickness**2
        factor = PowerLaw(*self.factors, self.factor_power, harms=True)(section_factor)
        material = self._law, self.density, self.specific_heat
        return Protected(factor, self.by_thickness(thickness), *material, delay_per_mm2=drying)

    def predict(self, specimen: Specimen) -> Array:
        """The steel temperature at each of the specimen's times."""
        member = self.on(specimen.section_factor, specimen.thickness)
        return temperatures_at(member, specimen.fire, specimen.times, specimen.initial, STEP)


@dataclass(frozen=True, eq=False)
class ProtectionFit:
    """`covariance` is over the fields of `Protection` named in `varied`, and None if the readings do not fix it.

    `tried` has the best protection for each set of unknowns that was tried on the way.
    """

    protection: Protection
    varied: tuple[str, ...]
    covariance: Array | None = field(repr=False)
    tried: Mapping[tuple[str, ...], Protection] = field(default_factory=dict, repr=False)

    @property
    def standard_errors(self) -> Mapping[str, float]:
        if self.covariance is None:
            return {}
        return dict(zip(self.varied, np.sqrt(np.diag(self.covariance)).tolist(), strict=True))

    def temperature_error(self, section_factor: Values, thickness: Values, fire: Fire, minutes: Values) -> Array | None:
        """The standard error of the steel temperature in K, by linear propagation. The arguments broadcast."""
        if self.covariance is None:
            return None

        def steel(protection: Protection) -> Array:
            heated = heat(protection.on(section_factor, thickness), fire, minutes, step=STEP)
            return np.minimum(heated.temperature, HOTTEST)

        base, slopes = steel(self.protection), []
        for name in self.varied:
            value = getattr(self.protection, name)
            change = 1e-3 * max(value, 1e-3)
            slopes.append((steel(_with(self.protection, {name: value + change})) - base) / change)
        error: Array = np.sqrt(np.einsum("i...,ij,j...->...", np.array(slopes), self.covariance, np.array(slopes)))
        return error


def temperatures_at(member: Bare | Protected, fire: Fire, times: Array, initial: float, step: float) -> Array:
    """One member's temperature at rising times, held at 1200 °C where the laws of steel end."""
    return _at(_heated(member, fire, times, initial, step), times)


def _heated(member: Bare | Protected, fire: Fire, times: Array, initial: float, step: float) -> Heated:
    return heat(member, fire, float(times[-1]), history=True, initial=initial, step=step)


def _at(heated: Heated, times: Array) -> Array:
    return np.interp(times, heated.times, np.minimum(heated.history, HOTTEST))


def fit_protection(
    specimens: Sequence[Specimen], density: float = 0.0, specific_heat: float = 0.0, near: ProtectionFit | None = None
) -> ProtectionFit:
    """Least squares on the temperatures of all the specimens together. Each counts equally, however often it was read.

    There are at least two readings for each unknown: with fewer, the plateau goes first, and then the slope.
    `near` is a fit of much the same specimens. It chooses nothing, but each search starts from it.
    """
    if not specimens or any((specimen.times > 0).sum() < FEWEST_READINGS for specimen in specimens):
        raise OutOfRange(f"A fit of the protection needs at least {FEWEST_READINGS} steel temperatures from each test")
    hottest = max(float((item.fire.temperature(item.times) + item.temperatures).max()) / 2 for item in specimens)
    if hottest <= 100:
        raise OutOfRange("The furnace and the steel stay too cool for a fit of the protection")
    thinned = [_thinned(specimen) for specimen in specimens]
    readings = np.concatenate([specimen.temperatures for specimen in thinned])
    thicknesses, factors = ([getattr(item, name) for item in specimens] for name in ("thickness", "section_factor"))
    # Any light protection starts the search near a heating rate that is usual.
    guess = float(np.clip(np.mean(thicknesses) / 200, 0.005, 0.1))
    start = Protection(guess, guess, 0.0, hottest, max(thicknesses), density, specific_heat)
    start = replace(start, thinnest=min(thicknesses), factors=(min(factors), max(factors)))
    search, powers = _Search(_Misfit(thinned), near.tried if near else {}), _powers(thicknesses, factors)
    sloping = "cold", "hot", *powers
    if len(readings) < 4:
        fit = search.solve(start, ("hot",))
    else:
        fit = search.solve(start if sloping in search.near else search.solve(start, ("hot",)).protection, sloping)
    if len(readings) >= 6 + len(powers) and readings.min() <= PLATEAU_BELOW:
        fit = _with_early_effect(search, fit)
    if idle := [name for name in fit.varied if name in POWERS and abs(getattr(fit.protection, name) - 1) < _NEAR_ONE]:
        varied = tuple(name for name in fit.varied if name not in idle)
        fit = search.solve(_with(fit.protection, dict.fromkeys(idle, 1.0)), varied)
    return replace(fit, tried=search.tried)


@dataclass(frozen=True)
class _Search:
    misfit: "_Misfit"
    near: Mapping[tuple[str, ...], Protection]
    tried: dict[tuple[str, ...], Protection] = field(default_factory=dict)

    def solve(self, start: Protection, varied: tuple[str, ...]) -> ProtectionFit:
        if known := self.near.get(varied):
            # A search that started on a bound could not leave it.
            values = {name: getattr(known, name) for name in varied}
            free = {name: value for name, value in values.items() if _is_free(name, value, getattr(start, name))}
            start = _with(start, free) if free else start
        fit = _solve(self.misfit, start, varied)
        self.tried[varied] = fit.protection
        return fit


def _is_free(name: str, value: float, scale: float) -> bool:
    low, high = _BOUNDS[name]
    return min(value - low, high - value) > 0.02 * scale


def _with_early_effect(search: _Search, fit: ProtectionFit) -> ProtectionFit:
    """The fit with a moisture delay or with swelling, if either makes it better."""
    plain, varied, cost = fit.protection, fit.varied, search.misfit.cost(fit.protection)
    coating = plain.thinnest <= _THICKEST_COATING
    if plain.hot > plain.cold or not coating:
        moist = search.solve(replace(plain, delay=3.0), (*varied, "delay"))
        # A wait of seconds is the bound at zero, where a standard error would mean nothing.
        if moist.protection.delay > 0.05 and search.misfit.cost(moist.protection) < cost:
            return moist
    if plain.hot < plain.cold or coating:
        swelling = search.solve(replace(plain, cold=plain.hot, unswollen=2 * plain.cold), (*varied, "unswollen"))
        if search.misfit.cost(swelling.protection) < 0.7 * cost:
            return swelling
    return fit


def _powers(thicknesses: Sequence[float], factors: Sequence[float]) -> tuple[str, ...]:
    """The powers that the specimens can show: both, or that of the one size in which they differ."""
    logs = np.log([thicknesses, factors])
    logs -= logs.mean(axis=1, keepdims=True)
    spreads = np.linalg.svd(logs, compute_uv=False) / np.sqrt(len(factors))
    if len(spreads) > 1 and spreads[1] > _SPREAD:
        return POWERS
    widest = int(np.argmax(logs.std(axis=1)))
    return (POWERS[widest],) if logs[widest].std() > _SPREAD and logs[1 - widest].std() < _SPREAD / 2 else ()


def _thinned(specimen: Specimen) -> Specimen:
    """Readings after ignition, spread evenly in time."""
    heated = specimen.times > 0
    times, temperatures = specimen.times[heated], specimen.temperatures[heated]
    if len(times) > _FITTED_READINGS:
        keep = np.unique(np.searchsorted(times, np.linspace(times[0], times[-1], _FITTED_READINGS)))
        times, temperatures = times[keep], temperatures[keep]
    return replace(specimen, times=times, temperatures=temperatures)


class _Misfit:
    """The weighted residuals of some specimens under any protection. The last protection's heatings are kept."""

    def __init__(self, specimens: Sequence[Specimen]) -> None:
        self._specimens = specimens
        self._weights = [
            np.where(item.temperatures < _COOL, _COOL_WEIGHT, 1) / np.sqrt(len(item.times)) for item in specimens
        ]
        self._last: tuple[Protection | None, list[tuple[Protected, Heated]]] = None, []

    def _heatings(self, protection: Protection) -> Iterator[tuple[Specimen, Array, tuple[Protected, Heated]]]:
        if self._last[0] != protection:
            members = [(protection.on(item.section_factor, item.thickness), item) for item in self._specimens]
            self._last = (
                protection,
                [(one, _heated(one, item.fire, item.times, item.initial, STEP)) for one, item in members],
            )
        return zip(self._specimens, self._weights, self._last[1], strict=True)

    def residuals(self, protection: Protection) -> list[Array]:
        return [
            (_at(heated, item.times) - item.temperatures) * weights
            for item, weights, (_, heated) in self._heatings(protection)
        ]

    def cost(self, protection: Protection) -> float:
        return float(np.square(np.concatenate(self.residuals(protection))).sum())

    def slopes(self, start: Protection, values: Mapping[str, float]) -> Array:
        """A row for each residual, and a column for each unknown."""
        nudges = {name: 1e-5 * max(value, 1e-2) for name, value in values.items()}
        others = [_with(start, {**values, name: values[name] + by}) for name, by in nudges.items()]
        blocks = []
        for item, weights, (member, heated) in self._heatings(_with(start, values)):
            members = [other.on(item.section_factor, item.thickness) for other in others]
            if (changes := history_changes(member, heated, item.fire, members)) is None:
                changes = np.array([other.predict(item) for other in others]) - _at(heated, item.times)
            else:
                changes = np.array([np.interp(item.times, heated.times, change) for change in changes])
            blocks.append(changes * weights)
        return np.hstack(blocks).T / list(nudges.values())


def _with(protection: Protection, values: Mapping[str, float]) -> Protection:
    """A conductivity that has only `hot` to vary is constant."""
    changes: dict[str, Any] = dict(values)
    if set(values) == {"hot"} and protection.cold == protection.hot:
        changes["cold"] = values["hot"]
    return replace(protection, **changes)


def _solve(misfit: _Misfit, start: Protection, varied: tuple[str, ...]) -> ProtectionFit:
    import lmfit

    def slopes(values: Any, **_: Any) -> Array:
        # Older versions of lmfit pass an array and an option.
        named = values.valuesdict() if isinstance(values, lmfit.Parameters) else dict(zip(varied, values, strict=True))
        return misfit.slopes(start, named)

    unknowns = lmfit.Parameters()
    for name in varied:
        unknowns.add(name, getattr(start, name), min=_BOUNDS[name][0], max=_BOUNDS[name][1])
    with np.errstate(all="ignore"):
        result = lmfit.minimize(
            lambda values: np.concatenate(misfit.residuals(_with(start, values.valuesdict()))),
            unknowns,
            method="least_squares",
            x_scale="jac",
            jac=slopes,
            ftol=1e-4,
            xtol=1e-5,
            max_nfev=80,
        )
    protection = _with(start, {name: float(result.params[name].value) for name in varied})
    covariance = getattr(result, "covar", None)
    if covariance is None or not np.isfinite(covariance).all() or (np.diag(covariance) < 0).any():
        return ProtectionFit(protection, varied, None)
    return ProtectionFit(protection, varied, covariance * _dependence(misfit.residuals(protection), len(varied)))


def _dependence(residuals: Sequence[Array], unknowns: int) -> float:
    """How many readings are worth one independent one. Neighbours in a log share their error, so there are many."""
    total = sum(float(item @ item) for item in residuals)
    lagged = max(sum(float(item[1:] @ item[:-1]) for item in residuals) / total, 0.0) if total else 0.0
    most = max(sum(map(len, residuals)) / (unknowns + 1), 1.0)
    return min((1 + lagged) / max(1 - lagged, 1e-9), most)
