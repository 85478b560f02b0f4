"""One contract for every map of the papers, each written out again here by hand."""

import pickle

import mpmath
import numpy as np
import pytest
import sympy as sp
from mpmath import exp

import leslie_lib as ll
from leslie_lib.models import density_both, density_fecundity, density_survival, prey_predator


def deriso(z):
    return (1 + z / 10) ** -10


def holling(x):
    return 0.7 * x / (1 + 0.7 * x)


def pair(case):
    return prey_predator(case, beta1=0.6, beta2=0.7)


MAPS = {
    "WK24 (30)": (density_fecundity(1, F=6, law="deriso-schnute"), lambda a: [6 * a * deriso(a)]),
    "WK24 (3)": (
        density_fecundity(3, F=[1, 2, 3], P=[0.5, 0.4], law="deriso-schnute"),
        lambda a, b, c: [(a + 2 * b + 3 * c) * deriso(a + b + c), 0.5 * a, 0.4 * b],
    ),
    "WK24 (3) at gamma 0": (
        density_fecundity(law="deriso-schnute", gamma=0),
        lambda a, b: [10 * (a + b) * exp(-a - b), 0.8 * a],
    ),
    "WK24 n classes": (
        density_fecundity(12),
        lambda *x: [10 * sum(x) * exp(-sum(x)), *(0.8 * a for a in x[:-1])],
    ),
    "WK17 (14)": (
        density_fecundity(law="beverton-holt"),
        lambda a, b: [10 * (a + b) / (1 + a + b), 0.8 * a],
    ),
    "WK17 (15)": (density_fecundity(), lambda a, b: [10 * (a + b) * exp(-a - b), 0.8 * a]),
    "WK17 (26)": (density_fecundity(P=1), lambda a, b: [10 * (a + b) * exp(-a - b), a]),
    "WK17 (19), W01 (36)": (
        density_survival(law="deriso-schnute", weights=[2, 2]),
        lambda a, b: [10 * b, 0.8 * deriso(2 * (a + b)) * a],
    ),
    "WK17 (25)": (density_survival(weights=[1, 0]), lambda a, b: [10 * b, 0.8 * exp(-a) * a]),
    "WK17 §3.4": (
        density_both(3, kF=0.2, kP=0.9),
        lambda a, b, c: [
            10 * exp(-0.2 * (a + b + c)) * c,
            *(0.5 * exp(-0.9 * (a + b + c)) * x for x in (a, b)),
        ],
    ),
    "WK17 §4": (
        density_survival(3, maturity=2, F=[3, 4]),
        lambda a, b, c: [3 * b + 4 * c, *(0.8 * exp(-a - b - c) * x for x in (a, b))],
    ),
    "W97 Shepherd": (
        density_survival(law="shepherd", nu=2.5, weights=[1, 2]),
        lambda a, b: [10 * b, 0.8 * a / (1 + (a + 2 * b) ** 2.5)],
    ),
    "W97 n classes": (
        density_survival(5, weights=[1, 1, 1, 1, 10]),
        lambda *x: [10 * x[4], *(0.8 * exp(-sum(x) - 9 * x[4]) * a for a in x[:4])],
    ),
    "W01 (9)": (
        density_fecundity(F=[3, 5], weights=[0, 1], law="deriso-schnute"),
        lambda a, b: [(3 * a + 5 * b) * deriso(b), 0.8 * a],
    ),
    "W01 (14)": (
        density_fecundity(F=[3, 5], weights=[0, 1]),
        lambda a, b: [(3 * a + 5 * b) * exp(-b), 0.8 * a],
    ),
    "W01 (23)": (
        density_fecundity(law="deriso-schnute"),
        lambda a, b: [10 * (a + b) * deriso(a + b), 0.8 * a],
    ),
    "W01 (38)": (density_survival(), lambda a, b: [10 * b, 0.8 * exp(-a - b) * a]),
    "W01 (50)": (density_survival(weights=[0, 1]), lambda a, b: [10 * b, 0.8 * exp(-b) * a]),
    "W01 (15)": (
        pair(1),
        lambda a, b, c, d: [
            (3 * a + 5 * b) * exp(-b - 0.6 * d), 0.6 * a,
            2 * (c + d) * exp(-d) * holling(b), 0.9 * c,
        ],
    ),
    "W01 (21)": (
        pair(2),
        lambda a, b, c, d: [
            18.5 * (a + b) * exp(-a - b - 0.6 * (c + d)), 0.9 * a,
            5 * (c + d) * exp(-c - d) * holling(a + b), 0.5 * c,
        ],
    ),
    "W01 (34)": (
        pair(3),
        lambda a, b, c, d: [
            20 * (a + b) * exp(-a - b - 0.6 * (c + d)), 0.9 * a,
            4 * (c + d) * exp(-c - d) * (1 - exp(-0.7 * (a + b))), 0.9 * c,
        ],
    ),
    "W01 (41)": (
        pair(4),
        lambda a, b, c, d: [
            25 * b, 0.6 * a * exp(-a - b - 0.6 * (c + d)),
            12 * d, 0.6 * c / (1 + c + d) * holling(a + b),
        ],
    ),
    "W01 (48)": (
        pair(48),
        lambda a, b, c, d: [
            25 * b, 0.6 * a * exp(-a - b - 0.6 * (c + d)),
            12 * d, 0.6 * c * exp(-c - d) * (1 - exp(-0.7 * (a + b))),
        ],
    ),
    "W01 (55)": (
        pair(55),
        lambda a, b, c, d: [
            25 * b, 0.6 * a * exp(-b - 0.6 * (c + d)),
            12 * d, 0.6 * c / (1 + c + d) * holling(a + b),
        ],
    ),
    "W01 (56)": (
        pair(56),
        lambda a, b, c, d: [
            25 * b, 0.6 * a * exp(-b - 0.6 * (c + d)),
            5 * (c + d) * exp(-c - d) * holling(a + b), 0.5 * c,
        ],
    ),
    "flour beetle": (
        ll.models.flour_beetle(),
        lambda L, P, A: [
            6.598 * A * exp(-0.01209 * L - 0.01155 * A), (1 - 0.2055) * L,
            P * exp(-0.0047 * A) + (1 - 0.007629) * A,
        ],
    ),
}  # fmt: skip


@pytest.mark.parametrize(("model", "by_hand"), MAPS.values(), ids=MAPS)
def test_contract(model, by_hand):
    state = np.random.default_rng(0).uniform(0.1, 0.6, len(model.states))
    with mpmath.workdps(30):
        image = np.array(by_hand(*state.tolist()), float)
        jacobian = np.array(mpmath.jacobian(by_hand, state.tolist()).tolist(), float)
    assert model.nonnegative and not model.step(0 * state).any()
    assert model.step(state) == pytest.approx(image, rel=1e-13)
    assert ll.orbit(model, state, steps=2).states[1] == pytest.approx(image, rel=1e-13)
    assert model.jacobian(state) == pytest.approx(jacobian, rel=1e-12)

    numbers = dict(zip(model.states, state, strict=True)) | model.parameters
    formula = model.jacobian_formula().subs({sp.Symbol(k): v for k, v in numbers.items()})
    assert np.array(formula, float) == pytest.approx(jacobian, rel=1e-12)

    (point,) = ll.equilibrium(model).points
    assert (point > 0).all()
    assert np.array(by_hand(*point.tolist()), float) == pytest.approx(point, rel=1e-12)

    copy = pickle.loads(pickle.dumps(model))
    assert copy == model and (copy.step(state) == model.step(state)).all()
    assert ll.Map(model.equations, model.parameters).system == model.system

    share = next((name for name in model.parameters if name.startswith(("P", "ml"))), None)
    for wrong in (-0.1, 1.1) if share else ():
        with pytest.raises(ValueError, match=r"outside its range \[0, 1\]"):
            model.at(**{share: wrong})
        with pytest.raises(ValueError, match="outside its range"):
            ll.orbit_diagram(model, state, {share: [0.5, wrong]})


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: density_fecundity(P=1.2), "P = 1.2 is outside"),
        (lambda: density_fecundity(1, P=1.2), "P = 1.2 is outside"),
        (lambda: density_survival(3, P=[0.5, -1]), "P2 = -1.0 is outside"),
        (lambda: density_fecundity(F=-1), "F = -1.0 is outside"),
        (lambda: density_fecundity(3, P=[0.5]), "P needs 2 value"),
        (lambda: density_fecundity(law="riker"), "did you mean 'ricker'"),
        (lambda: density_fecundity(gamma=-0.1), "law='deriso-schnute'"),
        (lambda: density_fecundity(p=0.1), "did you mean 'P'"),
        (lambda: density_survival(1), "whole number"),
        (lambda: prey_predator(5), "case must be"),
        (lambda: prey_predator(1, Q=2), "Q = 2.0 is outside"),
        (lambda: prey_predator(1, beta=1, beta1=2), "unknown parameter 'beta1'"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()
