"""What each symbol stands for: in the list of symbols, and beside an input of the calculation workbook."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

from exap.calculation.exhibits import Sym, Table
from exap.calculation.steps import Quantity, Step
from exap.report.document import Block, Heading

# By unit and symbol: inputs that have no step of their own, and symbols whose steps are titled for one beam or part.
# N stands for a number in the subscript.
_USUAL = {
    "": {
        "C": "protection coefficient of a face", "C_N": "coefficient", "F": "load", "F_0": "stated load",
        "G": "geometry factor", "c": "factor for the pattern of the load", "k": "factor", "k_cr": "crack factor",
        "k_v": "ratio of the shear strengths", "n": "number of faces, parts or tests",
        "α_e": "modular ratio", "α_v": "shear factor of a bolt", "β": "reduction factor", "β_W": "modulus ratio",
        "β_w": "correlation factor of a weld", "γ_G": "partial factor on permanent loads",
        "γ_Q,1": "partial factor on the imposed load", "γ_M,fi": "partial factor in fire",
        "γ_M0": "partial factor on cross-sections", "γ_M2": "partial factor on joints",
        "γ_c": "partial factor on concrete", "ε_m": "emissivity of the surface", "λ̄": "slenderness",
        "φ_N": "configuration factor of a face", "k_sh": "shadow factor", "μ_0": "degree of utilisation",
        "r_w": "heating rate of the web over that of the flange", "r": "ratio", "k_t": "reduction for the sheeting",
        "m": "share of the greatest moment", "r_A": "section factor over that of the test",
        "r_d": "thickness of the protection in the test over that of the target",
        "k_w": "strength ratio of the stirrups", "k_w,test": "strength ratio of the stirrups in the test",
        "g_ref": "heating rate in the test", "k_c": "strength ratio of the concrete",
        "k_slab": "allowance for the tests' slab, which helps neither shear nor buckling",
        "k_red": "reduction for a gain that only the tests had",
        "k_eff": "modelling factor, times any reduction for the target",
        "k_shank": "share of its hot resistance that a stud's shank keeps",
        "F/R": "applied load over calculated resistance", "r_N": "F/R of a test, lowest first",
    },
    "mm": {
        "B": "width of the section", "D": "depth of the section", "D_c": "depth of the concrete", "b": "width",
        "T": "thickness of the flange", "b_1": "width of the target", "b_ref": "width of the test", "h": "depth",
        "b_fi,test": "width of the test below 500 °C", "d": "effective depth, or diameter", "t": "thickness",
        "d_0": "diameter of the hole", "e_1": "end distance", "e_2": "edge distance", "h_1": "depth of the target",
        "h_ref": "depth of the test", "h_s": "distance between the flanges", "p_1": "pitch", "p_2": "gauge",
        "r": "radius of gyration", "y_pl": "depth of the plastic neutral axis",
        "z": "lever arm, or distance to the outer fibre",
        "d_char,n": "notional char depth", "d_ef": "effective char depth",
    },
    "m": {
        "L": "span or length", "L_c": "length of the compartment", "L_e": "effective length", "a_N": "place of a load",
        "W_c": "width of the compartment", "d": "size of the section", "d_N": "side of the section",
        "l": "distance along the flame", "w_t": "total width of the openings", "λ": "thickness of the flame",
    },
    "mm²": {
        "A": "area of the section", "A_g": "gross area", "A_s": "area of the steel in tension",
        "A_ef,ref": "area of the effective section in the test",
    },
    "m²": {"A_v1": "area of the openings in one wall"},
    "mm³": {
        "S": "plastic modulus", "S_x": "plastic modulus, major axis", "W": "section modulus", "Z": "elastic modulus",
        "Z_y": "elastic modulus, minor axis", "W_r": "modulus of the residual section",
    },
    "mm⁴": {
        "I": "second moment of area", "I_r": "second moment of the residual section", "J": "torsion constant",
        "I_x": "second moment of area about x", "I_y": "second moment of area about y",
    },
    "N/mm²": {
        "E": "modulus of elasticity", "f_ck": "characteristic strength of the concrete", "f_y": "yield strength",
        "f_k": "characteristic strength", "f_test": "strength in the test", "f_u": "ultimate strength",
        "f_ub": "ultimate strength of the bolt", "p_y": "design strength", "f": "strength",
        "f_v,mean": "mean shear strength", "σ_max": "greatest stress in the steel",
    },
    "kN": {
        "N": "axial force", "P_N": "point load", "V_Rd": "shear resistance", "V_fi": "shear force in fire",
        "N_a": "plastic force of the steel", "N_ck": "plastic force of the slab", "V_ref": "shear force in the test",
    },
    "kNm": {
        "M_Rd": "moment resistance", "M_fi": "moment in fire", "M_fy": "moment in fire, minor axis",
        "M_calc": "calculated moment resistance", "M_x": "resistance at the critical section",
    },
    "kN/m": {"w_floor": "load from the floor", "w_line": "line load"},
    "kJ/m": {"Q_in": "heat that entered", "Q_stored": "heat that is stored"},
    "1/m": dict.fromkeys(("A/V", "A_m/V", "A_p/V"), "section factor"),
    "min": {"t": "time", "t_fi": "time in the fire", "t_v": "moisture delay", "t_ref": "time in the test"},
    "s": {"Δt": "time step", "τ_F": "duration of free burning"},
    "°C": {
        "θ_a": "steel temperature", "θ_a,t": "calculated steel temperature", "θ_measured": "measured temperature",
        "θ_predicted": "predicted temperature", "θ_flange": "temperature of the top flange",
        "θ_ref": "temperature in the test",
    },
    "K": {"T_0": "ambient temperature", "Δθ_g": "rise of the gas temperature in one step"},
    "J/kgK": {"c_p": "specific heat of the protection"},
    "kg/m³": {"ρ_a": "density of steel", "ρ_p": "density of the protection"},
    "W/mK": {"λ_p": "conductivity of the protection"},
    "W/m²K": {"α_c": "convection coefficient"},
    "kW/m²K": {"α": "convection coefficient"},
}  # fmt: skip

_ON_A_PAGE = 36  # Rows, even if many take two lines.


class Meanings:
    """The usual meaning of a symbol, or else the title of the first of these steps that gives it."""

    def __init__(self, steps: Iterable[Step]) -> None:
        self._titles: dict[tuple[str, str], str] = {}
        for step in steps:
            general = step.equation and step.equation.symbol == step.result.symbol and step.equation.title
            self._titles.setdefault((step.result.symbol, step.result.unit), general or step.title)

    def of(self, quantity: Quantity) -> str:
        """Empty if it is not known."""
        usual = _USUAL.get(quantity.unit, {})
        found = usual.get(quantity.symbol) or usual.get(re.sub(r"_\d+$", "_N", quantity.symbol), "")
        return found[:1].upper() + found[1:] or self._titles.get((quantity.symbol, quantity.unit), "")


def symbol_list(steps: Sequence[Step]) -> Iterator[Block]:
    """The symbols that the formulas take as inputs. A result is named by its own step."""
    meanings = Meanings(steps)
    used = {}
    for quantity in {replace(quantity, value=0) for step in steps for quantity in step.inputs}:
        series = re.sub(r"_\d+$", "_N", quantity.symbol)
        numbered = quantity.symbol not in (usual := _USUAL.get(quantity.unit, {})) and series in usual
        used[series.removesuffix("N") + "i" if numbered else quantity.symbol, quantity.unit] = meanings.of(quantity)
    entries = [
        (Sym(symbol), f"{name} [{unit}]" if unit else name)
        for (symbol, unit), name in sorted(used.items(), key=lambda item: (item[0][0].casefold(), item[0]))
        if name
    ]
    if entries:
        half = -(-len(entries) // 2)
        pairs = zip_longest(entries[:half], entries[half:], fillvalue=("", ""))
        rows = tuple((*left, *right) for left, right in pairs)
        yield Heading("Symbols", anchor="symbols")
        yield Table("", ("Symbol", "Meaning") * 2, rows, widths=(1, 5.2) * 2, whole=half <= _ON_A_PAGE)
