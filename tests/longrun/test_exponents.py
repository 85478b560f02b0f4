import numpy as np
import pytest

import leslie_lib as ll

LOGISTIC = ll.Map({"x": "r*x*(1 - x)"}, {"r": 4})


def test_the_published_henon_spectrum():
    henon = ll.Map({"x": "1 - a*x**2 + y", "y": "b*x"}, {"a": 1.4, "b": 0.3})
    result = ll.lyapunov(henon, [0, 0], steps=10**7, count=2)
    assert result.exponents == pytest.approx([0.41922, -1.62319], abs=5e-4)  # Sprott
    assert result.exponents.sum() == pytest.approx(np.log(0.3), abs=1e-12)


def test_closed_forms_of_the_logistic_map():
    result = ll.lyapunov(LOGISTIC, [0.3], {"r": [2, 2.5, 3.2, 4, 4.5]})
    two_cycle = np.log(abs(4 + 2 * 3.2 - 3.2**2)) / 2
    assert result.exponents[1:4, 0] == pytest.approx([np.log(0.5), two_cycle, np.log(2)], abs=5e-4)
    assert result.status.tolist() == ["ok"] * 4 + ["diverged"]
    assert np.isnan(result.exponents[4]) and np.isnan(result.error[4])


def test_a_superstable_cycle_gives_minus_infinity():
    assert ll.lyapunov(LOGISTIC.at(r=2), [0.5]).exponents == -np.inf
    assert ll.lyapunov(ll.Map({"x": "1 - x**2"}), [0]).exponents == -np.inf


@pytest.mark.parametrize("transient", [0, 1000])
def test_a_start_on_the_critical_point_does_not(transient):
    result = ll.lyapunov(LOGISTIC.at(r=2.5), [0.5], transient=transient)
    assert result.exponents == pytest.approx(np.log(0.5))


@pytest.mark.parametrize("formulas", [("0.9*x", "1000*x + 0.5*y"), ("0.5*x + 1000*y", "0.9*y")])
def test_tangent_vectors_are_warmed_up(formulas):
    model = ll.Map(dict(zip("xy", formulas, strict=True)))
    result = ll.lyapunov(model, [1, 1], steps=100, transient=0, count=2)
    assert result.exponents == pytest.approx(np.log([0.9, 0.5]), abs=1e-9)


def test_a_direction_that_shrinks_below_rounding():
    model = ll.Map({"x": "1e-20*(x + y)", "y": "0.5*y + x"})
    assert ll.lyapunov(model, [0, 0], count=2).exponents == pytest.approx(np.log([0.5, 1e-20]))


@pytest.mark.parametrize("n", [3, 9])
def test_the_spectrum_of_an_equilibrium_is_its_multipliers(n):
    model = ll.models.density_fecundity(n, F=3)
    expected = np.log(abs(ll.equilibrium(model).multipliers))
    assert ll.lyapunov(model, np.ones(n), count=n).exponents == pytest.approx(expected, abs=2e-4)


def test_the_error_matches_the_scatter_between_starts():
    starts = np.random.default_rng(0).uniform(0.1, 0.9, (400, 1))
    result = ll.lyapunov(LOGISTIC.at(r=3.9), starts)
    assert result.error.mean() == pytest.approx(result.exponents.std(), rel=0.2)


def test_a_grid_is_its_points_on_any_number_of_threads(monkeypatch):
    model, sweep = ll.models.density_fecundity(), {"F": np.linspace(5, 30, 30), "P": [0.2, 0.9]}
    results = []
    for threads in "1", "3":
        monkeypatch.setenv("LESLIE_LIB_THREADS", threads)
        results.append(ll.lyapunov(model, [1, 1], sweep, count=2).exponents)
    assert results[0].shape == (30, 2, 2) and (results[0] == results[1]).all()
    assert (
        results[0][-1, 1] == ll.lyapunov(model.at(F=30, P=0.9), [1, 1], count=2).exponents
    ).all()


def test_false_extinction_has_no_exponent():
    result = ll.lyapunov(ll.models.density_fecundity(1, F=3000), [1])
    assert result.status == "underflow" and np.isnan(result.exponents).all()


def test_a_neighbour_that_needs_care_changes_no_bit():
    model = ll.Map({"x": "a*(x + y)", "y": "0.5*y + x"}, {"a": 1})
    values = [0.1, 1e-20, 0.3, 0, 1e-200, 1e200, 0.2]
    together = ll.lyapunov(model, [0, 0], {"a": values}, count=2).exponents
    alone = [ll.lyapunov(model.at(a=a), [0, 0], count=2).exponents for a in values]
    np.testing.assert_array_equal(together, alone)
    # The determinant is -a/2.
    assert together[[0, 1, 4]].sum(axis=1) == pytest.approx(np.log([0.05, 5e-21, 5e-201]))
