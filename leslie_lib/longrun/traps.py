"""A neighbourhood of an attractor, so thin that an orbit inside it can be counted as arrived."""

import numpy as np
from scipy.spatial import KDTree

from ..checks import Array
from ..kernels.batch import Batch, step_for
from .fate import Attractor


class Trap:
    """`typical` gives a size to states that are zero all over the attractor."""

    def __init__(self, attractor: Attractor, typical: Array) -> None:
        self.attractor, points = attractor, attractor.points
        self.is_cycle = attractor.kind == "cycle"
        size = abs(points).max(axis=0)
        size = np.where(size > 1e-9 * typical, size, typical)
        self.scale = size if self.is_cycle else np.maximum(np.ptp(points, axis=0), 1e-2 * size)
        self.tree = KDTree(points / self.scale)
        # Any thinner, and an orbit on the attractor would mostly fall between its sample points.
        finest = 1e-9
        if not self.is_cycle:
            finest = 2 * np.quantile(self.tree.query(self.tree.data[::16], k=[2])[0], 0.9) + 1e-9
        self.radius = max(1e-2, finest)
        while self.radius > finest and self._leaks():
            self.radius = max(self.radius / 4, finest)

    def holds(self, states: Array) -> Array:
        scaled = states / self.scale
        held = np.ones(len(states), bool)
        for column, low, high in zip(scaled.T, self.tree.mins, self.tree.maxes, strict=True):
            held &= (column > low - self.radius) & (column < high + self.radius)
        distances = self.tree.query(scaled[held], distance_upper_bound=self.radius)[0]
        held[held] = distances < self.radius
        return held

    def absorbs(self, other: Attractor) -> bool:
        """Whether this is the same attractor; if so, its points fill gaps in the sample."""
        if (other.kind, other.period) != (self.attractor.kind, self.attractor.period):
            return False
        near = self.radius if self.is_cycle else max(self.radius, 5e-3)
        if np.median(self.tree.query(other.points[::7] / self.scale)[0]) > near:
            return False
        if not self.is_cycle and self.tree.n < 10 * len(other.points):
            self.tree = KDTree(np.vstack([self.tree.data, other.points / self.scale]))
        return True

    def _leaks(self) -> bool:
        """Whether some orbit from twice the radius fails to come in."""
        model, points, random = (
            self.attractor.model,
            self.attractor.points,
            np.random.default_rng(0),
        )
        count = 256 if self.is_cycle else 2048
        offsets = random.normal(size=(count, points.shape[1]))
        offsets *= 2 * self.radius * self.scale / np.linalg.norm(offsets, axis=1, keepdims=True)
        starts = points[np.arange(count) % len(points)] + offsets
        batch = Batch(step_for(model), abs(starts) if model.nonnegative else starts, model._values)
        batch.advance(
            int(np.clip(-12 / self.attractor.lyapunov, 200, 1e5)) if self.is_cycle else 2000
        )
        batch.advance(8, record := np.empty((count, 8, points.shape[1])))
        return (
            not self.holds(record.reshape(-1, points.shape[1])).reshape(count, 8).any(axis=1).all()
        )
