import numpy as np
import pytest
from numpy.testing import assert_allclose

import leslie_lib as ll


@pytest.mark.parametrize("seed", range(40))
def test_the_closed_form_of_the_fecundity_model(seed):
    random = np.random.default_rng(seed)
    n, gamma = random.integers(1, 9), random.uniform(-1, 0)
    R0 = 1 + 10 ** random.uniform(-5, 6)
    P, F = random.uniform(0.01, 1, n - 1), random.uniform(0, 1, n)
    L = np.cumprod([1, *P])
    model = ll.models.density_fecundity(
        n, F=F * R0 / (L @ F), P=P, law="deriso-schnute", gamma=gamma
    )
    assert_allclose(ll.equilibrium(model).points[0], L / L.sum() * (1 - R0**-gamma) / gamma, 1e-9)


@pytest.mark.parametrize(("n", "F"), [(2, 1e4), (6, 50), (60, 1e7)])
def test_the_closed_form_of_the_survival_model(n, F):
    shape = F ** (-np.arange(n) / (n - 1))
    expected = shape / shape.sum() * np.log(0.9 / shape[1])
    assert_allclose(
        ll.equilibrium(ll.models.density_survival(n, F=F, P=0.9)).points[0], expected, 1e-9
    )


def test_a_hundred_classes_down_to_1e_minus_52():
    point = ll.equilibrium(ll.models.density_fecundity(100, P=0.3)).points[0]
    assert_allclose(point, 0.7 * 0.3 ** np.arange(100) * np.log(10 / 0.7), 1e-10)


@pytest.mark.parametrize("unit", [1e-9, 1e-3, 1e6, 1e11])
def test_any_unit_of_population(unit):
    model = ll.leslie(["20*exp(-x/K)"] * 2, [0.5], {"K": unit})
    assert ll.equilibrium(model).points.sum() == pytest.approx(unit * np.log(30), rel=1e-12)


def test_published_and_separately_computed_points():
    beetle = ll.equilibrium(ll.models.flour_beetle())
    assert_allclose(beetle.points[0], [22.608088243490627, 17.962126109453305, 385.18098441915555])
    pair = ll.equilibrium(ll.models.prey_predator(1, beta=0.8))
    assert_allclose(pair.points[0], [2.1191462653, 1.2714877592, 0.72259959728, 0.65033963755])


def test_with_a_guess_any_equilibrium():
    henon = ll.Map({"x": "1 - a*x**2 + y", "y": "b*x"}, {"a": 1.4, "b": 0.3})
    for guess, sign in ([1, 0], 1), ([-1, 0], -1):
        found = ll.equilibrium(henon, guess)
        assert found.points[0, 0] == pytest.approx((-0.7 + sign * 6.09**0.5) / 2.8, rel=1e-14)
        assert not found.stable
    assert not ll.equilibrium(ll.models.density_fecundity(F=0.3), [0.1, 0.1]).points.any()
    assert ll.equilibrium(ll.Map({"x": "(exp(x) - 1)/2"}), [0.3]).points == pytest.approx(
        0, abs=1e-15
    )


@pytest.mark.parametrize("F", [0, 0.3, 0.5])
@pytest.mark.parametrize("law", ["ricker", "beverton-holt", "shepherd"])
def test_a_population_that_cannot_grow_has_none(F, law):
    with pytest.raises(ValueError, match=r"no positive equilibrium.*R₀ ≤ 1"):
        ll.equilibrium(ll.models.density_fecundity(F=F, P=1, law=law))


def test_no_answer_is_made_up():
    with pytest.raises(ValueError, match=r"several positive equilibria, \[0.5\] and \[2.0\]"):
        ll.equilibrium(ll.Map({"x": "2.5*x**2/(1 + x**2)"}, nonnegative=True))
    with pytest.raises(ValueError, match="give a guess"):
        ll.equilibrium(ll.Map({"x": "x/2"}))
    with pytest.raises(RuntimeError, match="no equilibrium with every class positive"):
        ll.equilibrium(ll.models.prey_predator(1, beta=0.1))
    with pytest.raises(RuntimeError, match="growth may be unchecked"):
        ll.equilibrium(ll.leslie([1, 1], [0.5]))
    for formula in "x + 1", "x**2 + 1", "x + exp(x)", "x + 1/x":
        with pytest.raises(RuntimeError, match="found no equilibrium"):
            ll.equilibrium(ll.Map({"x": formula}), [0.3])
