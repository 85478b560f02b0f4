import numpy as np
import pytest
import sympy as sp

import leslie_lib as ll
from leslie_lib.models import density_both, density_fecundity, density_survival, prey_predator

NS, DS = "neimark-sacker", {"law": "deriso-schnute"}
P, gamma = sp.symbols("P gamma")


def number(expression, values):
    return complex(
        sp.N(sp.S(expression).xreplace({sp.Symbol(k): sp.Float(v, 30) for k, v in values.items()}))
    )


def nudged(model, seed):
    random = np.random.default_rng(seed)
    return model.at(**{k: v * random.uniform(0.93, 1) for k, v in model.parameters.items()})


def first(model, name, span, kind):
    guess = None if model.nonnegative else [0.6] * len(model.states)
    branch = ll.follow(ll.equilibrium(model, guess), name, span)
    return next(point for point in branch.bifurcations if point.kind == kind)


@pytest.mark.parametrize(
    "model",
    [
        density_fecundity(1),
        density_fecundity(3, F=[1, 2, 3], P=[0.5, 0.6], **DS),
        density_fecundity(2, law="beverton-holt"),
        density_fecundity(2, law="shepherd", weights=[1, 2]),
        density_survival(3, weights=[1, 2, 3]),
        density_survival(2, **DS),
        density_both(3),
        prey_predator(4),
        ll.Map({"x": "x*exp(r*(1 - x/K))"}, {"r": 2, "K": 9}, nonnegative=True),
        ll.leslie(["0", "F*(1 + b*x)**(-c)"], [0.3], {"F": 9, "b": 2, "c": 1.5}),
    ],
    ids=lambda model: str(model.system.expressions)[:40],
)
def test_equilibria_at_other_parameters(model):
    formulas = ll.symbolic.equilibrium(model)
    for other in (nudged(model, seed) for seed in range(3)):
        values = [number(formula, other.parameters) for formula in formulas.values()]
        assert values == pytest.approx(ll.equilibrium(other).points[0], rel=1e-10)


@pytest.mark.parametrize(
    ("model", "name", "span", "kind"),
    [
        (density_fecundity(P=0.3, **DS), "F", (2, 99), "flip"),
        (density_fecundity(P=0.8, **DS), "F", (2, 99), NS),
        (density_fecundity(3, P=[0.7, 0.6], **DS), "F", (2, 99), "flip"),
        (density_fecundity(3, P=[0.9, 0.1]), "F", (2, 99), NS),
        (density_fecundity(4, P=0.3), "F", (2, 99), "flip"),
        (
            density_fecundity(F=[1, 2], weights=[0, 1], **DS).tie(alpha1="0", F2="s*F1", s=2),
            "F1",
            (0.5, 9),
            NS,
        ),
        (density_survival(F=20, P=0.5, weights=[1, 2], **DS), "P", (0.1, 1), NS),
        (density_survival(weights=[1, 2]), "F", (3, 99), NS),
        (density_survival(F=9, P=0.2, weights=[1, 2], law="shepherd"), "P", (0.15, 1), NS),
        (ll.Map({"x": "1 - a*x**2 + y", "y": "b*x"}, {"a": 0.2, "b": 0.3}), "a", (0.1, 1), "flip"),
        (ll.Map({"x": "x/2 + a + b*x**2"}, {"a": 0.1, "b": 0.2}), "a", (0, 1), "fold"),
    ],
    ids=lambda case: str(case)[:30] if not isinstance(case, tuple) else "",
)
def test_thresholds_and_coefficients_at_other_parameters(model, name, span, kind):
    exact = ll.symbolic.threshold(first(model, name, span, kind))
    assert len(exact.parameters) + len(exact.conditions) == 1
    for seed in range(3):
        point = first(nudged(model, seed), name, span, kind)
        values = point.parameters
        for formula in exact.parameters.values():
            assert not formula.has(sp.Symbol(name))
            assert number(formula, values) == pytest.approx(values[name], rel=1e-9)
        assert [number(c, values) for c in exact.conditions] == pytest.approx(
            [0] * len(exact.conditions), abs=1e-10
        )
        assert [number(x, values) for x in exact.point] == pytest.approx(point.cycle.points[0])
        unit = number(exact.coefficient / exact.length_squared, values)
        assert unit == pytest.approx(point.coefficient, rel=1e-8)
        q, cosine = (
            np.array([number(x, values) for x in exact.eigenvector]),
            number(exact.cosine, values).real,
        )
        assert point.cycle.jacobian @ q == pytest.approx((cosine + 1j * (1 - cosine**2) ** 0.5) * q)


def resonances(model):
    return ll.follow(first(model, "F", (2, 99), NS), "P", (0.4, 1)).bifurcations


def test_the_resonances_of_wk24():
    model = density_fecundity(**DS)
    half, third = map(ll.symbolic.threshold, resonances(model))
    assert (half.parameters["P"], third.parameters["P"]) == (sp.S.Half, 1)
    assert half.eigenvector == (-2, 1)
    assert (
        sp.expand(
            18 * half.normal_form["C"] - (4 * gamma + 1) ** 2 * (-4 * gamma**2 + 3 * gamma - 2)
        )
        == 0
    )
    assert (
        sp.expand(9 * half.normal_form["D"] - (4 * gamma + 1) ** 2 * (8 * gamma**2 - 5 * gamma + 5))
        == 0
    )
    cubic = 9 * gamma**2 + 6 * gamma + 5 + sp.sqrt(3) * (3 * gamma**2 - 6 * gamma - 1) * sp.I
    assert sp.expand(48 * third.normal_form["C"] - (1 + 3 * gamma) ** 2 * cubic) == 0
    for value in np.random.default_rng(0).uniform(-0.12, 0, 2):
        for exact, point in zip([half, third], resonances(model.at(gamma=value)), strict=True):
            length = number(exact.length_squared, point.parameters)
            for name, formula in exact.normal_form.items():
                ours = number(formula, point.parameters)
                if name == "B":  # its phase depends on that of q
                    assert abs(ours) ** 2 / length == pytest.approx(
                        abs(point.normal_form[name]) ** 2
                    )
                else:
                    assert ours / length == pytest.approx(point.normal_form[name])


def test_what_has_no_closed_form_says_so():
    with pytest.raises(RuntimeError, match="no closed form"):
        ll.symbolic.equilibrium(prey_predator(2))
    with pytest.raises(RuntimeError, match="no closed form"):
        ll.symbolic.equilibrium(ll.Map({"x": "cos(x)"}), [1])
    with pytest.raises(RuntimeError, match="no closed form"):
        ll.symbolic.threshold(first(density_both(), "F", (3, 99), NS))
    with pytest.raises(ValueError, match="give a bifurcation"):
        ll.symbolic.threshold(density_fecundity())
