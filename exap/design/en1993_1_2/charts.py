"""A member's temperature and resistance against time."""

import numpy as np

from exap.calculation.exhibits import Chart, Guide, series
from exap.calculation.numbers import show
from exap.design.en1993_1_2.critical import utilisation
from exap.design.en1993_1_2.member_state import MemberState
from exap.design.en1993_1_2.member_values import MemberValues, Rules
from exap.design.heating import heating_chart, plotted_history
from exap.thermal.lumped import HeatingCase


def _action(rules: Rules, model: MemberValues) -> tuple[float, str, str]:
    """The one action that the resistance can be plotted against, if there is only one."""
    actions = [
        (value, f"{kind} resistance [{unit}]", unit)
        for value, kind, unit in (
            (model.N, "Axial", "kN"),
            (model.M_y, "Moment", "kNm"),
            (model.M_z, "Moment", "kNm"),
            (model.V, "Shear", "kN"),
        )
        if value
    ]
    return actions[0] if len(actions) == 1 and not rules.fully_used else (0.0, "Utilisation", "")


def charts(state: MemberState, case: HeatingCase, model: MemberValues) -> list[Chart]:
    assert state.critical is not None
    end = (
        case.horizon
        if case.fire.decays
        else min(1.2 * max(case.minutes, min(state.time or 0, 3 * case.minutes)), case.horizon)
    )
    times, steel = plotted_history(case, end)
    required = (Guide("Required", "x", case.minutes),) if state.member.required_time else ()
    name = state.member.name
    critical = Guide(f"Critical, {state.critical:.0f} °C", "y", state.critical)
    charts = [heating_chart(name, case.fire, times, steel, (critical, *required))]
    ratio = utilisation(state.rules, model, steel)
    if ratio.min() > 0:
        action, label, unit = _action(state.rules, model)
        values = action / ratio if action else np.where(ratio < 3, ratio, np.nan)
        limit = Guide(f"Action, {show(action, unit)}", "y", action) if action else Guide("Failure", "y", 1)
        charts.append(
            Chart(
                f"{name}: {'resistance' if action else 'action over resistance'} against time",
                "Time [min]",
                label,
                (series("", times, values),),
                guides=(limit, *required),
                x_limits=(0, float(times[-1])),
                y_limits=(0, 1.08 * float(values.max()) if action else 1.5),
            )
        )
    return charts
