"""Nonlinear age-structured population models, analysed from their formulas."""

from . import models, symbolic
from .display.pictures import plot
from .display.sliders import explore
from .linear.analysis import demography
from .local.bifurcations import branch_off
from .local.branches import follow
from .local.equilibria import equilibrium
from .local.periodic import cycle
from .local.search import cycles
from .local.stability import characteristic_polynomial, jury
from .longrun.chart import regimes
from .longrun.coexistence import attractors, basins
from .longrun.crises import crisis
from .longrun.exponents import lyapunov
from .longrun.fate import attractor
from .longrun.manifolds import unstable_manifold
from .longrun.orbits import orbit, orbit_diagram
from .models.builder import leslie
from .models.map import Map

__all__ = [
    "Map",
    "attractor",
    "attractors",
    "basins",
    "branch_off",
    "characteristic_polynomial",
    "crisis",
    "cycle",
    "cycles",
    "demography",
    "equilibrium",
    "explore",
    "follow",
    "jury",
    "leslie",
    "lyapunov",
    "models",
    "orbit",
    "orbit_diagram",
    "plot",
    "regimes",
    "symbolic",
    "unstable_manifold",
]
