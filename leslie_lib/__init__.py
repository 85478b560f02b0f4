"""Nonlinear age-structured population models, analysed from their formulas."""

from . import models
from .display.pictures import plot
from .display.sliders import explore
from .linear.analysis import demography
from .local.equilibria import equilibrium
from .local.periodic import cycle
from .local.stability import characteristic_polynomial, jury
from .longrun.exponents import lyapunov
from .longrun.orbits import orbit, orbit_diagram
from .models.builder import leslie
from .models.map import Map

__all__ = [
    "Map",
    "characteristic_polynomial",
    "cycle",
    "demography",
    "equilibrium",
    "explore",
    "jury",
    "leslie",
    "lyapunov",
    "models",
    "orbit",
    "orbit_diagram",
    "plot",
]
