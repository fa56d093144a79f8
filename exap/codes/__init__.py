"""Equations and rules by standard and clause, which the design checks and the assessment share."""
