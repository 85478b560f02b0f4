"""The coefficient that says what a bifurcation gives birth to (Kuznetsov 2004, §5.4)."""

from itertools import combinations

import numpy as np

from ..checks import Array
from .periodic import Cycle

# A double multiplier is only found to the square root of the rounding error.
CRITICAL = 2e-6


class Turn:
    """The derivatives of one whole turn of a cycle, from its first point."""

    def __init__(self, cycle: Cycle) -> None:
        self.cycle = cycle
        self.jacobians = cycle.model.system.jacobian(cycle.points, cycle.model._values)
        self.matrix = self.carry(np.eye(cycle.points.shape[1]))[-1]

    def carry(self, vector: Array, sources: Array | None = None) -> Array:
        """A deviation at each point of the cycle and after the turn, with a source at each step."""
        vectors = [vector]
        for k, jacobian in enumerate(self.jacobians):
            vectors.append(jacobian @ vectors[-1] + (0 if sources is None else sources[k]))
        return np.array(vectors)

    def form(self, *directions: Array) -> Array:
        """B(u, v) or C(u, v, w), by the chain rule along the cycle."""
        return self._form([self.carry(direction) for direction in directions])[-1]

    def _form(self, carried: list[Array]) -> Array:
        sources = self._local(*carried)
        if len(carried) == 3:
            for (i, j), k in zip(combinations(range(3), 2), (2, 1, 0), strict=True):
                sources = sources + self._local(self._form([carried[i], carried[j]]), carried[k])
        return self.carry(np.zeros(len(self.matrix)), sources)

    def _local(self, *carried: Array) -> Array:
        model = self.cycle.model
        return model.system.evaluate(self.cycle.points, model._values, [c[:-1] for c in carried])

    def eigenvectors(self, multiplier: complex) -> tuple[Array, Array]:
        """q and a row p with |q| = 1 and p·q = 1; the largest entry of q is real and positive."""
        vectors = []
        for matrix in (self.matrix, self.matrix.T):
            values, columns = np.linalg.eig(matrix)
            vector = columns[:, np.argmin(abs(values - multiplier))]
            vector = vector / vector[np.argmax(abs(vector))]
            vectors.append(vector if multiplier.imag else vector.real)
        q = vectors[0] / np.linalg.norm(vectors[0])
        return q, vectors[1] / (vectors[1] @ q)

    def resolve(self, shift: complex, vector: Array) -> Array:
        return np.linalg.solve(shift * np.eye(len(vector)) - self.matrix, vector)


def coefficient_terms(kind: str, turn: Turn, multiplier: complex, q: Array, p: Array) -> Array:
    """The terms whose sum is a (fold), c (flip) or d (Neimark–Sacker)."""
    if kind == "fold":
        return np.array([p @ turn.form(q, q) / 2])
    if kind == "flip":
        bend = turn.resolve(1, turn.form(q, q))
        return np.array([p @ turn.form(q, q, q) / 6, p @ turn.form(q, bend) / 2])
    mean, double = (
        turn.resolve(1, turn.form(q, q.conj())),
        turn.resolve(multiplier**2, turn.form(q, q)),
    )
    terms = [turn.form(q, q, q.conj()), 2 * turn.form(q, mean), turn.form(q.conj(), double)]
    return (np.array(terms) @ p / (2 * multiplier)).real


def classify(kind: str, cycle: Cycle, multiplier: complex) -> tuple[float | None, str | None, str]:
    """The coefficient, the criticality, and why the generic theory fails, if it does."""
    for order in (3, 4) if kind == "neimark-sacker" else ():
        if abs(multiplier**order - 1) < CRITICAL:
            return None, None, f"strong resonance 1:{order}"
    critical = cycle.multipliers[abs(abs(cycle.multipliers) - 1) < CRITICAL]
    if len(critical) > (2 if kind == "neimark-sacker" else 1):
        if (abs(critical - multiplier) < 2 * CRITICAL).sum() == 2 and not multiplier.imag:
            return None, None, f"strong resonance 1:{2 if kind == 'flip' else 1}"
        return None, None, "further multipliers are on the unit circle"
    with np.errstate(all="ignore"):
        turn = Turn(cycle)
        q, p = turn.eigenvectors(multiplier)
        terms = coefficient_terms(kind, turn, multiplier, q, p)
        # Rounding is judged by the size of the terms when nothing in q or p cancels.
        rough = coefficient_terms(kind, turn, multiplier, abs(q), abs(p))
    value = float(terms.sum())
    if not np.isfinite(value):
        return None, None, "the map is not smooth enough here"
    if abs(value) <= 1e-9 * abs(terms).sum() + 1e-12 * abs(rough).sum():
        return value, None, "degenerate: the coefficient is zero"
    if kind == "fold":
        return value, None, ""
    return value, "supercritical" if (value > 0) == (kind == "flip") else "subcritical", ""
