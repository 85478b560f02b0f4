"""The catalogue: every map of the four papers, the flour beetle, and a way to couple two models."""

from .catalogue import (
    density_both,
    density_fecundity,
    density_survival,
    flour_beetle,
    prey_predator,
)
from .coupling import couple

__all__ = [
    "couple",
    "density_both",
    "density_fecundity",
    "density_survival",
    "flour_beetle",
    "prey_predator",
]
