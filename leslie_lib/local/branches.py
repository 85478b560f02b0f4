"""Following an equilibrium or a cycle as a parameter changes."""

from dataclasses import replace

import numpy as np

from ..checks import Array, finite_number
from ..models.map import Map
from ..records import Record
from .arclength import Arc, Node, Stuck, first_tangent, trace
from .bifurcations import Bifurcation
from .crossings import Crossings, Event, leaves_orthant
from .cycle_equations import CycleEquations
from .periodic import Cycle

RANGE_END = "the end of the range"
_CLOSED = "the branch closes on itself"


class Branch(Record):
    """The cycles along a curve in the parameter `name`, in order along the curve.

    Fields
    ------
    values, points, multipliers, stable
        For each of the m cycles: the parameter, its states (m × period × n), its multipliers
        (m × n), and whether it is stable. The bifurcations are among them.
    bifurcations
        Each :class:`.Bifurcation`, in order of the parameter.
    stops
        Why the branch ends, at its first and at its last value.
    """

    model: Map
    name: str
    values: Array
    points: Array
    multipliers: Array
    stable: Array
    bifurcations: tuple[Bifurcation, ...]
    stops: tuple[str, str]
    _tangents: Array

    def at(self, value: float) -> list[Cycle]:
        """The cycles of the branch at this value: several if it folds, none if it is not there."""
        value = finite_number(value, self.name)
        found, gaps = [], self.values - value
        for k in np.flatnonzero((gaps == 0) | np.append(gaps[:-1] * gaps[1:] < 0, False)):
            model = self.model._unchecked_at({self.name: float(self.values[k])})
            problem = CycleEquations(model, self.points[k], {self.name: (0, np.ptp(self.values))})
            ends = [
                Node(np.append(self.points[j], self.values[j]), self._tangents[j])
                for j in (k, k + (gaps[k] != 0))
            ]
            found.append(problem.cycle(_reach(Arc(problem, *ends), -1, value)[1]))
        return found

    def __repr__(self) -> str:
        period = self.points.shape[1]
        what = "equilibria" if period == 1 else f"{period}-cycles"
        ends = [
            f"ends at {self.name} = {value:.7g}: {reason}"
            for value, reason in zip(self.values[[0, -1]], self.stops, strict=True)
            if reason != RANGE_END
        ]
        span = f"{self.name} from {self.values.min():.7g} to {self.values.max():.7g}"
        lines = [*(list(map(repr, self.bifurcations)) or ["no bifurcation"]), *dict.fromkeys(ends)]
        return "\n  ".join([f"Branch of {what}, {span}", *lines])


def follow(cycle: Cycle, name: str, span: tuple[float, float]) -> Branch:
    """Follow a cycle both ways as the parameter `name` ranges over `span`, round any folds.

    Every fold, flip, Neimark–Sacker point and branch point on the way is located, to about
    1e-9 of its size or better. The cycle's own value of the parameter must lie in the span.

    >>> from leslie_lib import equilibrium, models
    >>> follow(equilibrium(models.density_fecundity(2, P=0.8)), "F", (2, 30))
    Branch of equilibria, F from 2 to 30
      neimark-sacker at F = 14.32797, supercritical

    Notes
    -----
    The method is pseudo-arclength continuation (Kuznetsov 2004, chapter 10). A step is cut
    until the curve is nearly straight and no multiplier can have crossed the circle unseen.
    """
    if not isinstance(cycle, Cycle):
        raise ValueError(
            f"follow takes a Cycle, from equilibrium or cycle; got a {type(cycle).__name__}"
        )
    spans = {name: checked_span(cycle.model, name, span)}
    problem = CycleEquations(cycle.model, cycle.points, spans)
    tangent = first_tangent(problem, problem.start)
    if tangent is None:
        raise ValueError(
            f"more than one branch passes through this cycle; start at another {name}, "
            "or use branch_off"
        )
    tangent = tangent if tangent[-1] >= 0 else -tangent
    onward = _one_way(problem, tangent)
    back = [Event(0, onward[0].node, stop=_CLOSED)]
    if onward[-1].stop != _CLOSED:
        back = _one_way(CycleEquations(cycle.model, cycle.points, spans), -tangent)
    reverse = [replace(event.node, tangent=-event.node.tangent) for event in back[:0:-1]]
    nodes = reverse + [event.node for event in onward]
    # An event on the start or on the end of a step repeats that node.
    nodes = [b for a, b in zip([None, *nodes], nodes, strict=False) if not a or (a.u != b.u).any()]
    cycles = [problem.cycle(node) for node in nodes]
    found = [event.bifurcation for event in back + onward if event.bifurcation]
    critical = [point.parameters[name] for point in found]
    values = np.array([node.u[-1] for node in nodes])
    return Branch(
        model=cycle.model,
        name=name,
        values=values,
        points=np.array([each.points for each in cycles]),
        multipliers=np.array([each.multipliers for each in cycles]),
        stable=np.array([each.stable for each in cycles]) & ~np.isin(values, critical),
        bifurcations=tuple(sorted(found, key=lambda point: point.parameters[name])),
        stops=(back[-1].stop, onward[-1].stop),
        _tangents=np.array([node.tangent for node in nodes]),
    )


def checked_span(model: Map, name: str, span: tuple[float, float]) -> tuple[float, float]:
    ends = model._checked_values(name, span)
    if ends.shape != (2,) or not ends[0] < ends[1]:
        raise ValueError(f"the range of {name} must be (low, high), with low < high; got {span}")
    if not ends[0] <= model.parameters[name] <= ends[1]:
        raise ValueError(
            f"the start has {name} = {model.parameters[name]:.10g}, outside the range "
            f"{tuple(ends.tolist())}; widen the range, or start inside it"
        )
    return float(ends[0]), float(ends[1])


def _one_way(problem: CycleEquations, tangent: Array) -> list[Event]:
    """The nodes and bifurcations in one direction; the last event says why it ends."""
    watch, path = Crossings(problem), [Event(0, Node(problem.start, tangent))]
    huge = 1e15 * problem.sizes
    try:
        for arc in trace(problem, problem.start, tangent, watch.resolves):
            events = watch.events(arc)
            events += _exits(problem, arc, events) + _homecoming(problem, arc, len(path))
            vast = (abs(problem.points(arc.end.u)) > huge).any()
            events.append(Event(1, arc.end, stop="the state grows without bound" if vast else ""))
            # A bifurcation on the very end of the range still counts.
            slack = 1e-10 / arc.length
            for event in sorted(events, key=lambda e: e.fraction + slack * _precedence(e)):
                path.append(event)
                if event.stop:
                    return path
    except Stuck as reason:
        path[-1] = replace(path[-1], stop=str(reason))
    return path


def _precedence(event: Event) -> int:
    return 0 if event.bifurcation else 1 if event.stop == RANGE_END else 2


def _exits(problem: CycleEquations, arc: Arc, events: list[Event]) -> list[Event]:
    """Where the arc leaves the range of a parameter, or a class becomes negative."""
    exits = []
    # A fold may poke out of the range and come back, so look at its tip as well as at the end.
    for tip in [*events, Event(1, arc.end)]:
        for place, (low, high) in enumerate(problem.spans.values(), problem.size):
            if not low <= tip.node.u[place] <= high:
                edge = float(np.clip(tip.node.u[place], low, high))
                fraction, node = _reach(replace(arc, end=tip.node), place, edge)
                exits.append(Event(fraction * tip.fraction, node, stop=RANGE_END))
    if leaves_orthant(problem, arc.end) and not any(event.stop for event in events):
        occupied = np.flatnonzero(~problem.empty[: problem.size])
        fraction, node = arc.root(lambda node: node.u[occupied].min())
        u = np.append(node.u[: problem.size].clip(min=0), node.u[problem.size :])
        exits.append(Event(fraction, replace(node, u=u), stop="a class would become negative"))
    return exits


def _homecoming(problem: CycleEquations, arc: Arc, steps_taken: int) -> list[Event]:
    """Where the arc passes through the first cycle again, at any of its points."""
    chord = (arc.end.u - arc.start.u) / problem.units
    for shift in range(problem.shape[0] if steps_taken > 3 else 0):
        home = problem.start.copy()
        home[: problem.size] = np.roll(problem.points(home), shift, axis=0).ravel()
        offset = (home - arc.start.u) / problem.units
        along = offset @ chord / (chord @ chord)
        if 0 < along <= 1 and np.linalg.norm(offset - along * chord) < 0.1 * arc.length:
            node = arc.at(along)
            if np.linalg.norm((node.u - home) / problem.units) < 1e-4 * arc.length:
                return [Event(along, node, stop=_CLOSED)]
    return []


def _reach(arc: Arc, place: int, value: float) -> tuple[float, Node]:
    """The node of the arc at which one unknown has exactly this value."""
    if (arc.start.u[place] - value) * (arc.end.u[place] - value) >= 0:
        at_end = abs(arc.end.u[place] - value) < abs(arc.start.u[place] - value)
        fraction, node = (1.0, arc.end) if at_end else (0.0, arc.start)
    else:
        fraction, node = arc.root(lambda node: node.u[place] - value)
    u = node.u.copy()
    u[place] = value
    return fraction, replace(node, u=u)
