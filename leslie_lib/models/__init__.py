"""The catalogue: every map of the four papers, and the flour beetle."""

from .catalogue import (
    density_both,
    density_fecundity,
    density_survival,
    flour_beetle,
    prey_predator,
)

__all__ = ["density_both", "density_fecundity", "density_survival", "flour_beetle", "prey_predator"]
