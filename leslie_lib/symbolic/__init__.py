"""Closed forms, derived from a model's formulas: equilibria, thresholds and normal forms."""

from .closed_forms import equilibrium, threshold

__all__ = ["equilibrium", "threshold"]
