"""4.2.5.1 and 4.2.5.2: the rise of steel in one time step, as it is both summed and printed."""

from typing import Annotated, TypeAlias

from exap.calculation.clauses import EN_1991_1_2, EN_1993_1_2
from exap.calculation.equations import equation
from exap.calculation.maths import exp
from exap.calculation.units import Celsius, Conductivity, Density, Kelvin, Mm, PerMetre, SpecificHeat, Values

Flux: TypeAlias = Annotated[Values, "W/m²"]
Transfer: TypeAlias = Annotated[Values, "W/m²K"]
Seconds: TypeAlias = Annotated[Values, "s"]


@equation(EN_1993_1_2, "(4.26a)", symbol="k_sh", symbols={"box": "[A_m/V]_b", "profile": "A_m/V"})
def i_section_shadow(box: PerMetre, profile: PerMetre) -> Values:
    """Shadow effect of an I-section in a nominal fire."""
    return 0.9 * box / profile


@equation(EN_1993_1_2, "(4.26b)", symbol="k_sh", symbols={"box": "[A_m/V]_b", "profile": "A_m/V"})
def general_shadow(box: PerMetre, profile: PerMetre) -> Values:
    """Shadow effect."""
    return box / profile


@equation(EN_1991_1_2, "(3.1)", symbol="h_net,d")
def net_flux(alpha_c: Transfer, epsilon_m: Values, theta_g: Celsius, theta_a: Celsius) -> Flux:
    """Net heat flux."""
    return alpha_c * (theta_g - theta_a) + epsilon_m * 5.67e-8 * ((theta_g + 273) ** 4 - (theta_a + 273) ** 4)


@equation(EN_1993_1_2, "(4.25)", symbol="Δθ_a,t", symbols={"factor": "A_m/V"})
def bare_rise(
    k_sh: Values, factor: PerMetre, c_a: SpecificHeat, rho_a: Density, h_net_d: Flux, Delta_t: Seconds
) -> Kelvin:
    """Rise of unprotected steel in one step."""
    return k_sh * factor / (c_a * rho_a) * h_net_d * Delta_t


@equation(EN_1993_1_2, "(4.27)", symbol="φ", symbols={"factor": "A_p/V"})
def capacity_ratio(
    c_p: SpecificHeat, rho_p: Density, c_a: SpecificHeat, rho_a: Density, d_p: Mm, factor: PerMetre
) -> Values:
    """Heat capacity of the protection over that of the steel."""
    return c_p * rho_p / (c_a * rho_a) * (d_p / 1000) * factor


@equation(EN_1993_1_2, "(4.27)", symbol="Δθ_a,t")
def grouped_rise(gain: Values, capacity: Values, phi: Values, gap: Kelvin, Delta_theta_g: Kelvin) -> Kelvin:
    """Rise of protected steel, with the terms that stay the same from step to step gathered in `gain`."""
    return gain * gap / (capacity * (1 + phi / 3)) - (exp(phi / 10) - 1) * Delta_theta_g


@equation(EN_1993_1_2, "(4.27)", symbol="Δθ_a,t", symbols={"factor": "A_p/V"})
def protected_rise(
    lambda_p: Conductivity,
    factor: PerMetre,
    d_p: Mm,
    c_a: SpecificHeat,
    rho_a: Density,
    phi: Values,
    theta_g: Celsius,
    theta_a: Celsius,
    Delta_theta_g: Kelvin,
    Delta_t: Seconds,
) -> Kelvin:
    """Rise of protected steel in one step."""
    return grouped_rise(  # type: ignore[no-any-return]
        1000 * lambda_p * factor * Delta_t / d_p, c_a * rho_a, phi, theta_g - theta_a, Delta_theta_g
    )
