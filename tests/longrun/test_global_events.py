import numpy as np
import pytest

import leslie_lib as ll
from leslie_lib.models import density_fecundity, density_survival


@pytest.mark.parametrize(
    ("model", "start", "limit", "value", "within", "successor"),
    [
        (density_fecundity(F=14.5, P=0.8), [1.8, 1.4], 20, 16.2157625, 4e-6, "3-cycle"),
        (density_fecundity(F=11.83, P=0.9), [2, 1.7], 13, 12.194018, 2e-6, "3-cycle"),
        (
            density_survival(F=18.15, P=1, weights=[1, 8]),
            [2.05, 0.11],
            19,
            18.27620793,
            1e-7,
            "3-cycle",
        ),
        (density_fecundity(F=36, P=0.4), [0.5, 5.2], 50, 46.130989, 2e-6, "2-cycle"),
        (density_fecundity(F=11, P=0.9), [4, 0.6], 5, 9.87140971819, 1e-7, "equilibrium"),
    ],
)
def test_the_end_of_an_attractor(model, start, limit, value, within, successor):
    found = ll.crisis(ll.attractor(model, start), "F", limit)
    assert found.parameters["F"] == pytest.approx(value, abs=within)
    assert found.successor.name == successor


def test_windows_and_explosions_on_the_way_are_not_the_end():
    rest = ll.attractor(ll.Map({"x": "r*x*(1 - x)"}, {"r": 2.5}), [0.3])
    assert ll.crisis(rest, "r", 5).parameters["r"] == pytest.approx(4, abs=1e-7)
    with pytest.raises(RuntimeError, match=r"lasts to r = 3\.9"):
        ll.crisis(rest, "r", 3.9)


@pytest.mark.parametrize("rate", [1.05, 3, -2])
def test_a_manifold_with_a_closed_form(rate):
    model = ll.Map({"x": "a*x", "y": "y/2 + (a**2 - 1/2)*x**2"}, {"a": rate})
    manifold = ll.unstable_manifold(ll.equilibrium(model, [0, 0]), length=2)
    for side, branch in zip([1, -1], manifold.branches, strict=True):
        x, y = branch[:, 0].T
        steps = np.hypot(np.diff(x), np.diff(y))
        np.testing.assert_allclose(y, x**2, atol=1e-12)
        assert (side * np.diff(x) > 0).all() and steps.max() < 2.1e-3
        assert steps.sum() == pytest.approx(2, abs=3e-3)


@pytest.mark.parametrize(("F", "ends"), [(16.21, {"curve", "3-cycle"}), (16.22, {"3-cycle"})])
def test_the_inner_side_changes_its_end_at_the_crisis(F, ends):
    model = density_fecundity(F=F, P=0.8)
    manifold = ll.unstable_manifold(ll.cycles(model, 3)[1])
    assert {ll.attractor(model, branch[-1, 0]).name for branch in manifold.branches} == ends
    assert "it converges" in manifold.stops


def test_a_population_has_no_negative_side():
    origin = ll.equilibrium(density_fecundity(F=1.2), [0, 0])
    manifold = ll.unstable_manifold(origin)
    assert manifold.stops == ("it converges", "a class would be negative")
    assert manifold.branches[0][-1].sum() == pytest.approx(np.log(1.2 * 1.8), rel=1e-5)


def test_bad_input():
    model = density_fecundity()
    with pytest.raises(ValueError, match="outside the circle, not 0"):
        ll.unstable_manifold(ll.equilibrium(model))
    with pytest.raises(ValueError, match="give a cycle, curve or chaos"):
        ll.crisis(ll.attractor(model, [0, 0]), "F", 20)
    with pytest.raises(ValueError, match="unknown parameter"):
        ll.crisis(ll.attractor(model, [1, 1]), "G", 20)
