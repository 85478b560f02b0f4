"""A neighbourhood of an attractor, so thin that an orbit inside it can be counted as arrived."""

import numpy as np
from scipy.ndimage import distance_transform_edt
from scipy.spatial import KDTree

from ..checks import Array
from ..local.region import late_orbits
from .fate import Attractor

_CELLS, _CELLS_IN_A_RADIUS = 256, 3
_MARGIN = _CELLS_IN_A_RADIUS + 3
_SIDE = _CELLS + 2 * _MARGIN + 1


class Trap:
    """`typical` gives a size to states that are zero all over the attractor."""

    def __init__(self, attractor: Attractor, typical: Array) -> None:
        self.attractor, points = attractor, np.asfortranarray(attractor.points)
        self.is_cycle = attractor.kind == "cycle"
        size = abs(points).max(axis=0)
        size = np.where(size > 1e-9 * typical, size, typical)
        self.scale = size if self.is_cycle else np.maximum(np.ptp(points, axis=0), 1e-2 * size)
        self.tree = KDTree(points / self.scale, balanced_tree=False)
        # Any thinner, and an orbit on the attractor would mostly fall between its sample points.
        finest = 1e-9
        if not self.is_cycle:
            finest = 2 * np.quantile(self.tree.query(self.tree.data[::16], k=[2])[0], 0.9) + 1e-9
        self._slowest = self._speeds(points[:-1], points[1:]).min(initial=np.inf)
        self._index(max(1e-2, finest))
        while self.radius > finest and self._leaks():
            self._index(max(self.radius / 4, finest))

    @np.errstate(over="ignore", invalid="ignore")  # of orbits on their way to infinity
    def holds(self, states: Array, thorough: bool = True) -> Array:
        """Whether each state is inside. Unless `thorough`, some near the edge are missed."""
        # A tree is slow, so a table of cells answers for most states. A cell has -1 if no point
        # is near it, and else its nearest point, which is usually near enough to the state too.
        witnesses = self._witness.take(self._cells(states, self.scale))
        near = np.flatnonzero(witnesses >= 0)
        scaled, held = states.take(near, axis=0) / self.scale, np.zeros(len(states), bool)
        offsets = scaled - self.tree.data.take(witnesses[near], axis=0)
        squares = np.einsum("ij,ij->i", offsets, offsets)
        held[near] = squares < self.radius**2
        if thorough:
            doubtful = np.flatnonzero((squares >= self.radius**2) & (squares < np.inf))
            distances = self.tree.query(scaled[doubtful], distance_upper_bound=self.radius)[0]
            held[near[doubtful]] = distances < self.radius
        return held

    def keeps(self, states: Array, images: Array, thorough: bool) -> Array:
        """Whether these steps go on in the trap. Chaos with deep crashes passes so close to
        extinction that only its motion tells the two apart."""
        return self.holds(images, thorough) & (self._speeds(states, images) >= self._slowest / 2)

    @np.errstate(over="ignore")
    def _speeds(self, states: Array, images: Array) -> Array:
        return abs(images - states) @ (1 / self.scale)

    def _cells(self, states: Array, scale: Array) -> Array:
        """The place of each state in the flattened table. What is outside goes to its edge."""
        cells = np.zeros(len(states), np.int32)
        for k in self._plane:
            places = states[:, k] * (1 / (scale[k] * self._side))
            places += _MARGIN - self.tree.mins[k] / self._side
            cells *= _SIDE
            cells += np.fmin(np.fmax(places, 0, places), _SIDE - 1, places).astype(np.int32)
        return cells

    def _index(self, radius: float) -> None:
        """Fill the table, in the plane of the two states that vary most."""
        extent, self.radius = self.tree.maxes - self.tree.mins, radius
        self._plane = np.argsort(-extent)[:2].tolist()
        self._side = max(radius / _CELLS_IN_A_RADIUS, extent.max() / _CELLS)
        own = np.full((_SIDE,) * len(self._plane), -1, np.int32)
        own.flat[self._cells(self.tree.data, np.ones_like(self.scale))] = np.arange(self.tree.n)
        gaps, nearest = distance_transform_edt(own < 0, return_indices=True)
        self._witness = np.where(gaps < radius / self._side + 1.5, own[tuple(nearest)], -1)

    def absorbs(self, other: Attractor) -> bool:
        """Whether this is the same attractor; if so, its points fill gaps in the sample."""
        if (other.kind, other.period) != (self.attractor.kind, self.attractor.period):
            return False
        near = self.radius if self.is_cycle else max(self.radius, 5e-3)
        if np.median(self.tree.query(other.points[::7] / self.scale)[0]) > near:
            return False
        if not self.is_cycle and self.tree.n < 10 * len(other.points):
            self.tree = KDTree(np.vstack([self.tree.data, other.points / self.scale]))
            self._index(self.radius)
        return True

    def _leaks(self) -> bool:
        """Whether some orbit from twice the radius fails to come in."""
        model, points = self.attractor.model, self.attractor.points
        random = np.random.default_rng(0)
        count = 256 if self.is_cycle else 2048
        offsets = random.normal(size=(count, points.shape[1]))
        offsets *= 2 * self.radius * self.scale / np.linalg.norm(offsets, axis=1, keepdims=True)
        starts = points[np.arange(count) % len(points)] + offsets
        steps = int(np.clip(-12 / self.attractor.lyapunov, 200, 1e5)) if self.is_cycle else 2000
        orbits = late_orbits(model, abs(starts) if model.nonnegative else starts, steps, 8)
        held = self.holds(orbits.reshape(-1, points.shape[1])).reshape(-1, 8)
        return bool(held.any(axis=1).sum() < count)
