"""4.2.3.3(4) and 4.2.3.4(3): lateral torsional buckling in fire."""

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.equations import equation
from exap.calculation.steps import Work
from exap.calculation.units import KNm, Mm3, Stress, Values
from exap.codes.en1993_1_1.elastic_buckling import critical_moment, euler_force, shear_modulus
from exap.codes.en1993_1_2.cross_section import REDUCTION_SYMBOLS
from exap.codes.en1993_1_2.flexural_buckling import reduction_in_fire
from exap.sections.steel import SteelSection


@equation(EN_1993_1_2, "(4.11), (4.19)", symbol="M_b,fi,t,Rd", symbols=REDUCTION_SYMBOLS)
def lateral_buckling_in_fire(chi_LT_fi: Values, W_y: Mm3, k_y: Values, f_y: Stress, gamma_M_fi: Values) -> KNm:
    """Lateral torsional buckling resistance in fire."""
    return chi_LT_fi * W_y * k_y * f_y / (10**6 * gamma_M_fi)


def elastic_critical_moment(
    work: Work, section: SteelSection, length: float, C_1: float, C_2: float, z_g: float, E: float = 210_000.0
) -> float:
    """M_cr in kNm over an unrestrained `length` in m, for a load `z_g` mm above the shear centre.

    It holds for a section that is symmetrical about its y axis.
    """
    found, title = section.properties, "Critical force over the unrestrained length"
    N_z = work.apply(euler_force, E, found.I_z, length, title=title, symbol="N_cr,z")
    return work.apply(critical_moment, C_1, C_2, z_g, N_z, found.I_w, found.I_z, shear_modulus(E), found.I_t)


def lateral_buckling_resistance(
    work: Work, slenderness: float, W_y: float, f_y: float, k_y: float, k_E: float, gamma_M_fi: float = 1.0
) -> float:
    """M_b,fi,t,Rd in kNm, from λ̄_LT at normal temperature and the reduction factors of the compression flange."""
    _, chi = reduction_in_fire(work, slenderness, k_y, k_E, f_y, "LT")
    return work.apply(lateral_buckling_in_fire, chi, W_y, k_y, f_y, gamma_M_fi)
