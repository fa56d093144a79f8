"""The resistance of a joint's parts at their temperatures (Annex D)."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import inf, prod

from exap.calculation.clauses import EN_1993_1_2, EN_1993_1_8, Clause
from exap.calculation.findings import Condition
from exap.calculation.steps import Quantity, Work
from exap.codes.en1993_1_2 import annex_d
from exap.codes.en1993_1_8 import connectors
from exap.design.en1993_1_2.joints.inputs import Joint
from exap.materials.en1993_1_2 import TABLE_3_1, k_y
from exap.materials.steel_grades import steel_grade, yield_strength


@dataclass(frozen=True)
class JointPart:
    """A force against a resistance, in kN, or an interaction against 1."""

    name: str
    clause: Clause
    temperature: float
    action: float
    resistance: float

    @property
    def utilisation(self) -> float:
        return self.action / self.resistance if self.resistance else inf


@dataclass(frozen=True)
class JointResistance:
    """`at(work, height)` is the temperature at a height in mm. `f_y` is that of the shear area."""

    joint: Joint
    at: Callable[[Work, float], float]
    f_y: float
    gamma_M2: float
    gamma_M_fi: float

    def parts(self, work: Work) -> list[JointPart]:
        joint, parts = self.joint, list[JointPart]()
        if joint.bolts:
            work.heading("Bolts")
            parts += self._bolts(work, self.at(work, joint.bolt_height or 0))
        if joint.weld:
            work.heading("Welds")
            parts.append(self._welds(work, self.at(work, joint.weld_height or 0)))
        if (joint.shear and joint.shear_area) or (joint.tension and joint.plate_resistance):
            work.heading("Web and plates")
            parts += self._plates(work, self.at(work, 0))
        return parts

    def _bolts(self, work: Work, theta: float) -> Iterator[JointPart]:
        joint, gammas = self.joint, (self.gamma_M2, self.gamma_M_fi)
        n, grade, A_s = joint.bolts or 0, round(joint.bolt_grade or 0, 6), connectors.STRESS_AREAS[joint.diameter]
        f_ub, V, N = 100.0 * int(grade), joint.shear, joint.tension
        work.say(f"There are {n} {joint.bolt_size} bolts of grade {grade:g}.")
        if joint.category == "slip-resistant":
            work.say("A slip-resistant joint has slipped in fire, so its bolts bear (D.1.1.2).")
        work.assume(
            "The bolts share the forces equally, all at the temperature of the hottest, and every hole has a bolt.",
            "That is safe for a concentric force, and the net section then needs no check (EN 1993-1-2 D.1(1)).",
        )
        k = _factor(work, "bolts", "k_b,θ", annex_d.TABLE_D_1, annex_d.k_b(theta), theta)
        V_Rd = N_Rd = 0.0
        if V:
            cold = work.apply(connectors.bolt_shear, connectors.SHEAR_FACTORS[grade], f_ub, A_s, self.gamma_M2)
            hot = work.apply(annex_d.hot_shear, cold, k, *gammas)
            planes, title = n * (joint.shear_planes or 1), "Shear resistance of the bolt group, over all its planes"
            V_Rd = work.apply(connectors.group, planes, self._shear_factor(work), hot, title=title)
            yield JointPart("Bolts in shear", annex_d.hot_shear.clause, theta, V, V_Rd)
            cold, factor = self._bearing(work, f_ub)
            hot = work.apply(annex_d.hot_bearing, cold, k, *gammas)
            bearing = work.apply(connectors.group, n, factor, hot, title="Bearing resistance of the bolt group")
            yield JointPart("Bolts in bearing", annex_d.hot_bearing.clause, theta, V, bearing)
        if N:
            cold = work.apply(connectors.bolt_tension, 0.63 if joint.countersunk else 0.9, f_ub, A_s, self.gamma_M2)
            N_Rd = work.apply(connectors.group, n, 1, work.apply(annex_d.hot_tension, cold, k, *gammas))
            work.rename("Tension resistance of the bolt group")
            yield JointPart("Bolts in tension", annex_d.hot_tension.clause, theta, N, N_Rd)
            if t := work.entered(joint, "plate_thickness", "t"):
                f_u = steel_grade(joint.plate_grade or "S235").f_u
                cold = work.apply(connectors.punching, joint.diameter, t, f_u, self.gamma_M2)
                hot = work.apply(annex_d.hot_punching, cold, k, *gammas)
                plate = work.apply(connectors.group, n, 1, hot, title="Punching resistance of the bolt group")
                yield JointPart("Plate in punching", connectors.punching.clause, theta, N, plate)
        if V and N and k:
            both = work.apply(connectors.shear_with_tension, V, V_Rd, N, N_Rd)
            yield JointPart("Bolts in shear with tension", connectors.shear_with_tension.clause, theta, both, 1)

    def _shear_factor(self, work: Work) -> float:
        """What the joint's length and holes give. An entered factor includes that, unless it is too high to."""
        joint, factor = self.joint, 1.0
        if joint.pitch and (joint.bolt_rows - 1) * joint.pitch > 15 * joint.diameter and not joint.even_transfer:
            if joint.rows is None:
                work.assume(
                    "Bolts are in one line along the shear, or two if they have a gauge.", "No rows are stated."
                )
            factor = work.apply(connectors.long_joint_factor, joint.bolt_rows, joint.pitch, joint.diameter)
        if joint.diameter == 12 and joint.hole_diameter > 13 and joint.bolt_grade not in (4.6, 5.6):
            clause = EN_1993_1_8.clause("3.6.1(5)")
            factor *= work.look_up("Factor for the clearance", clause, "β_0", 0.85, "An M12 bolt in a hole over 13 mm.")
        entered = work.entered(joint, "shear_factor", "β_v") or 1.0
        if factor == 1 or entered == 1 or entered > factor + 0.01:
            return float(entered * factor)
        text = "An entered bolt shear factor includes the reduction for the joint's length and holes."
        work.add(Condition(text, "It is no higher than that reduction, which is therefore not applied again."))
        return float(min(entered, factor))

    def _bearing(self, work: Work, f_ub: float) -> tuple[float, float]:
        """The resistance at a bolt at 20 °C, and the factor on it."""
        joint = self.joint
        d_0, f_u = joint.hole_diameter, steel_grade(joint.plate_grade or "").f_u
        alpha_b = work.apply(connectors.end_factor, joint.need("end_distance", "for bearing"), d_0, f_ub, f_u)
        if joint.pitch:
            alpha_b = work.apply(connectors.pitch_factor, alpha_b, joint.pitch, d_0)
        k_1 = work.apply(connectors.edge_factor, joint.need("edge_distance", "for bearing"), d_0)
        if joint.gauge:
            k_1 = work.apply(connectors.gauge_factor, k_1, joint.gauge, d_0)
        t = work.entered(joint, "plate_thickness", "t")
        limited = whole = work.apply(connectors.bolt_bearing, k_1, alpha_b, f_u, joint.diameter, t, self.gamma_M2)
        if joint.bolt_rows == 1 and (joint.shear_planes or 1) == 1:
            limited = work.apply(connectors.single_lap_bearing, whole, f_u, joint.diameter, t, self.gamma_M2)
        if (factor := connectors.hole_factor(joint.diameter, d_0)) < 1:
            how = f"A hole of {d_0:g} mm is {'oversized' if factor == 0.8 else 'taken as a slot across the shear'}."
            work.look_up("Factor for the hole", connectors.bolt_bearing.clause, "β_0", factor, how)
        entered = work.entered(joint, "bearing_factor", "β_b") or 1.0
        return min((whole, entered), (limited, factor), key=prod)

    def _welds(self, work: Work, theta: float) -> JointPart:
        joint, grade = self.joint, self.joint.plate_grade or ""
        forces = joint.shear or 0.0, joint.tension or 0.0
        a, length = work.entered(joint, "throat", "a"), work.entered(joint, "weld_length", "L")
        work.assume(
            "The welds carry the forces evenly along their length, and no lap is longer than 150 throats.",
            "The forces are taken as concentric, with no reduction for a long joint.",
        )
        if joint.weld == "butt" and theta <= 700:
            k = _factor(work, "steel", "k_y,θ", TABLE_3_1, k_y(theta), theta)
        else:
            k = _factor(work, "welds", "k_w,θ", annex_d.TABLE_D_1, annex_d.k_w(theta), theta)
        if joint.weld == "butt":
            f_y = yield_strength(grade, max(a, joint.plate_thickness or 0))
            resistance = work.apply(annex_d.hot_butt, length, a, f_y, k, self.gamma_M_fi)
            return JointPart(
                "Butt welds",
                annex_d.hot_butt.clause,
                theta,
                work.apply(connectors.equivalent_tension, *forces),
                resistance,
            )
        work.reading(annex_d.hot_fillet.clause, "The partial factor under the line is that for fire, as in (D.1).")
        cold = work.apply(
            connectors.fillet_weld, a, steel_grade(grade).f_u, connectors.CORRELATION[grade], self.gamma_M2
        )
        resistance = work.apply(annex_d.hot_fillet, length, cold, k, self.gamma_M2, self.gamma_M_fi)
        return JointPart(
            "Fillet welds", annex_d.hot_fillet.clause, theta, work.apply(connectors.resultant, *forces), resistance
        )

    def _plates(self, work: Work, theta: float) -> Iterator[JointPart]:
        joint = self.joint
        k = _factor(work, "steel", "k_y,θ", TABLE_3_1, k_y(theta), theta)
        if joint.shear and joint.shear_area:
            resistance = work.apply(
                annex_d.plate_shear, work.entered(joint, "shear_area", "A_v"), self.f_y, k, self.gamma_M_fi
            )
            yield JointPart("Web or plate in shear", EN_1993_1_2.clause("4.2.3.3"), theta, joint.shear, resistance)
        if joint.tension and joint.plate_resistance:
            resistance = work.apply(
                annex_d.plate_tension, work.entered(joint, "plate_resistance", "N_Rk"), k, self.gamma_M_fi
            )
            yield JointPart("Plates in tension", EN_1993_1_2.clause("4.2.3.1"), theta, joint.tension, resistance)


def _factor(work: Work, what: str, symbol: str, clause: Clause, value: float, theta: float) -> float:
    inputs = [Quantity("θ", theta, "°C")]
    return work.record(
        "look-up", f"Reduction factor for {what}", clause, Quantity(symbol, value), "Interpolated.", inputs
    )
