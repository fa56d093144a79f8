"""A chart of one slice of a field table."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from math import isnan, nan

from exap.assessment.core.classes import class_minutes
from exap.assessment.core.field_rows import CLASS, UTILISATION
from exap.calculation.exhibits import Chart, SeriesStyle, series
from exap.studies.field.plans import Plan
from exap.studies.field.results import FieldCell

# What goes along the bottom, in order of preference.
_ACROSS = (
    *("section_factor", "section", "span", "protection_thickness", "critical_temperature", "utilisation"),
    *("depth", "width", "reinforcement_area"),
)
_MOST_SERIES = 8


def chart(plan: Plan, cells: Sequence[FieldCell]) -> Chart | None:
    """The values against one quantity, with a series for each class. The other quantities are held."""
    if all(cell.value is None for cell in cells):
        return None
    varied = {axis.name: index for index, axis in enumerate(plan.axes) if len(axis.values) > 1}
    options = ("protection_thickness", *_ACROSS) if plan.sought is UTILISATION else _ACROSS
    known = all(cell.section_factor for cell in cells if cell.value is not None)
    across = next((varied[name] for name in options if name in varied and (known or name != "section")), 0)
    by = next((index for index in varied.values() if index != across), 0)
    held = [index for index in varied.values() if index not in (across, by)]
    axis, legend = plan.axes[across], plan.axes[by]

    slices = plan.along(held)
    filled = Counter(own for own, cell in zip(slices, cells, strict=True) if cell.value is not None)
    # Of the slices that are nearly as full as any, the middle one.
    most = max(filled.values())
    fullest = [item for item, count in filled.items() if count >= 0.8 * most]
    chosen = fullest[len(fullest) // 2]
    lines = defaultdict(list)
    for point, own, cell in zip(plan.points, slices, cells, strict=True):
        if own == chosen:
            x = {CLASS: class_minutes(point[0]), "section": cell.section_factor}.get(axis.name, point[across])
            if x is not None:
                lines[point[by]].append((x, nan if cell.value is None else cell.value))
    drawn = []
    for value, pairs in lines.items():
        if count := sum(not isnan(y) for _, y in pairs):
            style: SeriesStyle = "points" if axis.name == "section" or count == 1 else "line"
            ordered = sorted(pairs)
            label = legend.told(value) if by != across else plan.name
            drawn.append(series(label, [x for x, _ in ordered], [y for _, y in ordered], style))
    fixed = ", ".join(plan.axes[index].told(value) for index, value in zip(held, chosen, strict=True))
    caption = f"{plan.name}: the extended cells" + (f" for {fixed}" if fixed else "")
    if len(drawn) > _MOST_SERIES:
        caption += f" ({_MOST_SERIES} of {len(drawn)} series)"
        drawn = [drawn[index * (len(drawn) - 1) // (_MOST_SERIES - 1)] for index in range(_MOST_SERIES)]
    x_label = {CLASS: "Time for the class [min]", "section": "Section factor [1/m]"}.get(axis.name, axis.heading)
    top = 1.08 * max(y for item in drawn for y in item.y if not isnan(y))
    return Chart(caption, x_label, plan.sought.heading, tuple(drawn), y_limits=(0, top))
