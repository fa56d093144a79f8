"""Moved to exap.codes.en1993_1_2.critical_temperature."""

from exap.codes.en1993_1_2.critical_temperature import LEAST_UTILISATION, critical_temperature

__all__ = ["LEAST_UTILISATION", "critical_temperature"]
