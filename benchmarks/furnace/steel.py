"""Series of one to four simulated tests on steel beams: bare, sprayed, boarded or coated."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from math import exp, floor, log
from random import Random

from benchmarks.furnace.score import Job, Kind, Question
from benchmarks.furnace.steel_beam import BOARD, COATING, PARTS, SPRAY, Product, Run, Specimen, simulate
from exap.codes.en1993_1_1.classification import SectionForces, classify, epsilon_in_fire
from exap.sections.steel import SteelSection
from exap.sections.steel_factors import section_factor
from exap.sections.steel_names import common_sections
from tests.books import columns, report, rows

HEATING_SCATTER, STRENGTH_SCATTER = 0.04, 0.03
MEAN_YIELD = 1.1 * 355
MOMENT, STRENGTH = "Applied moment [kNm]", "Measured yield strength [MPa]"
CLASSES = (15, 20, 30, 45, 60, 90, 120, 180, 240)
THICKNESSES = {"Spray": (12, 38), "Board": (12, 30), "Coating": (0.6, 2.6)}
SECTIONS = [
    section
    for section in common_sections()
    if 180 <= section.h <= 620
    and section.t_f <= 40
    and classify(section, epsilon_in_fire(MEAN_YIELD, 210_000), SectionForces(major=True))[0] <= 2
]


@dataclass(frozen=True)
class _Plan:
    """`tested` are the mean specimens of the tests, and `built` the specimens as they turned out."""

    tested: list[Specimen]
    built: list[Specimen]
    others: list[tuple[Kind, Specimen]]
    thermocouples: tuple[str, ...]


def _factor(section: SteelSection, product: Product | None) -> float:
    return section_factor(section, 3, "box" if product and product.boxed else "contour")


def _near(random: Random, product: Product | None, low: float, high: float) -> SteelSection:
    fitting = [section for section in SECTIONS if low <= _factor(section, product) <= high]
    return random.choice(fitting or SECTIONS)


def _plan(random: Random, index: int) -> _Plan:
    product = (None, SPRAY, BOARD, COATING)[index % 4]
    thin, thick = THICKNESSES[product.name] if product else (0, 0)
    if product:
        varied = {"cold": (0.8, 1.2), "rise": (0.6, 1.4), "moisture": (0.3, 1.7), "swelling": (0.8, 1.2)}
        product = replace(product, **{key: getattr(product, key) * random.uniform(*varied[key]) for key in varied})
    slab = random.random() < 0.8
    specimen = partial(Specimen, slab=slab, emissivity=random.uniform(0.45, 0.8), contact=random.uniform(30, 150))
    count = index // 4 % 4 + 1
    measured = random.choice((PARTS[:1], PARTS))
    if count == 4 and product:
        scale = 0.75 if product.boxed else 1
        heavy, light = (_near(random, product, scale * low, scale * high) for low, high in ((60, 95), (190, 260)))
        tested = [specimen(section, product, mm) for section in (heavy, light) for mm in (thin, thick)]
        others = [
            (
                Kind.INSIDE_CORNERS,
                specimen(
                    _near(random, product, _factor(heavy, product), _factor(light, product)),
                    product,
                    round(exp(random.uniform(log(thin), log(thick))), 1),
                ),
            )
            for _ in range(5)
        ]
    else:
        first = specimen(_near(random, product, 60, 240), product, round(random.uniform(thin, thick), 1))
        tested = [first] * count
        if count == 3:
            tested[2] = replace(first, section=_near(random, product, 60, 240))
        factor = _factor(first.section, product)
        others = [
            (Kind.OTHER, replace(first, section=_near(random, product, low * factor, high * factor)))
            for low, high in ((0.8, 1), (0.5, 0.8), (1, 1.6))
        ]
        change = {"thickness": round(first.thickness * random.uniform(0.8, 1.3), 1)} if product else {"slab": not slab}
        others.append((Kind.OTHER, replace(first, **change)))
        measured = random.choice(((), measured))
    built = [replace(item, heating=random.gauss(1, HEATING_SCATTER)) for item in tested]
    return _Plan(tested, built, others, measured)


def _described(specimen: Specimen) -> dict:
    return {
        "Section": specimen.section.name,
        "Span [m]": round(max(4.2, specimen.section.h / 70), 1),
        "Exposed faces": 3 if specimen.slab else 4,
        "Protection thickness [mm]": specimen.thickness or None,
    }


def _cold_moment(specimen: Specimen, strength: float = MEAN_YIELD) -> float:
    return specimen.section.properties.W_pl_y * strength / 1e6


def _test(random: Random, run: Run) -> dict:
    specimen, product = run.specimen, run.specimen.product
    strength, load = round(MEAN_YIELD * random.gauss(1, STRENGTH_SCATTER)), random.uniform(0.35, 0.72)
    minutes = run.failure_time(load)
    test = _described(specimen) | {
        "Test report": "Simulated",
        "Fire curve": "standard",
        "Support": "simply supported",
        "Laterally restrained": "yes",
        "Load distribution": "uniform",
        "Steel grade": "S355",
        STRENGTH: random.choice((strength, strength, None)),
        MOMENT: round(load * _cold_moment(specimen, strength), 1),
        "Fire resistance [min]": floor(min(minutes, 250)),
        "Failure mode": "bending" if minutes < 250 else "none",
        "Protection": product.name if product else "none",
    }
    if product:
        test["Encasement"] = "box" if product.boxed else "contour"
        test |= {"Protection stayed in place": "yes", "Stickability evidence": "EN 13381-4"}
    return test


def _contradicts(twin: dict, test: dict, period: int) -> bool:
    """Whether a like beam failed before this class under no more load, for its strength. No rule may grant that."""
    moment = twin[MOMENT] * min(MEAN_YIELD / (twin[STRENGTH] or MEAN_YIELD), 1)
    return twin["Failure mode"] != "none" and twin["Fire resistance [min]"] < period and moment <= test[MOMENT]


def _job(random: Random, name: str, plan: _Plan, runs: dict[Specimen, Run]) -> Job:
    tests = {f"T{index}": _test(random, runs[item]) for index, item in enumerate(plan.built, 1)}
    times = [test["Fire resistance [min]"] for test in tests.values()]
    in_reach = [period for period in CLASSES if period - min(15, 0.2 * period) <= max(times)]
    targets, questions = {}, []

    def ask(kind: Kind, specimen: Specimen, period: int, load: dict) -> None:
        target = f"{kind.name} {len(targets) + 1} R{period}"
        targets[target] = _described(specimen) | {"Classification": f"R {period}"} | load
        questions.append(Question(target, kind, runs[specimen].utilisation(period) * _cold_moment(specimen)))

    for specimen, test, minutes in zip(plan.tested, tests.values(), times, strict=True):
        if reached := [period for period in CLASSES if period <= minutes]:
            twins = [other for item, other in zip(plan.tested, tests.values(), strict=True) if item == specimen]
            kind = Kind.CONTRADICTED if any(_contradicts(twin, test, reached[-1]) for twin in twins) else Kind.TESTED
            ask(kind, specimen, reached[-1], {MOMENT: test[MOMENT]})
    for period in [period for period in in_reach if period - min(15, 0.2 * period) <= times[0]]:
        ask(Kind.OTHER_CLASS, plan.tested[0], period, {})
    for kind, specimen in plan.others:
        # Classes for which such a beam would be chosen: it keeps at least a third of its strength.
        suited = [period for period in in_reach if runs[specimen].utilisation(period) > 0.33]
        # The longest, and the shortest in which it has begun to weaken: a load far above any that was tested.
        weakened = [period for period in suited if runs[specimen].utilisation(period) < 0.97]
        for period in sorted({*weakened[:1], *suited[-2:]}):
            ask(kind, specimen, period, {})

    readings = [
        {"Beam": test, "Part": part, "Time [min]": minute, "Measured [°C]": round(runs[item].steel[minute, index])}
        for test, item, end in zip(tests, plan.built, times, strict=True)
        for index, part in enumerate(plan.thermocouples)
        for minute in (*range(0, end, 5 if item.product else 2), end)
    ]
    sheets = {"Report": report("steel"), "Tests": columns(tests), "Targets": columns(targets)}
    return Job(name, sheets | ({"Temperatures": rows(readings)} if readings else {}), questions)


def jobs(seed: int, count: int) -> Iterator[Job]:
    random = Random(seed)
    plans = [_plan(random, index) for index in range(count)]
    wanted = (item for plan in plans for item in (*plan.tested, *plan.built, *(other for _, other in plan.others)))
    runs = {run.specimen: run for run in simulate(list(dict.fromkeys(wanted)))}
    for index, plan in enumerate(plans):
        product = plan.tested[0].product
        name = f"{index}: {len(plan.tested)} {product.name if product else 'Bare'}, {len(plan.thermocouples)} parts"
        if (job := _job(random, name, plan, runs)).questions:
            yield job
