import json
from pathlib import Path

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose

import leslie_lib as ll

CASES = json.loads(Path(__file__).with_name("matrices.json").read_text())
del CASES["about"]


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_published_matrices(case):
    d = ll.demography(case["matrix"], fertility=case["fertility"])
    ours = {
        "lambda": d.growth_rate,
        "w": d.stable_structure,
        "w_3dp": d.stable_structure.round(3),
        "v_first_1": d.reproductive_values,
        "v_dot_w_1": d.reproductive_values / (d.reproductive_values @ d.stable_structure),
        "damping_ratio": d.damping_ratio,
        "R0": d.net_reproductive_rate,
        "T_R0": d.generation_time,
        "T_a": d.mean_parent_age,
        "life_expectancy_by_class": d.life_expectancy,
        "life_expectancy_class_0": d.life_expectancy[0],
        "sensitivity": d.sensitivity,
        "elasticity": d.elasticity,
    }
    for name, value in case["computed"].items():
        assert_allclose(ours[name], value or 3, rtol=1e-10, atol=1e-12, err_msg=name)  # 0/0 is 3
    for name, value in case["published"].items():
        assert_allclose(ours[name], value, rtol=0, atol=5e-7, err_msg=name)
    assert not d.notes


@pytest.mark.parametrize("seed", range(60))
def test_random_matrices_of_every_structure(seed):
    random = np.random.default_rng(seed)
    n = random.integers(2, 8)
    A = random.uniform(0.1, 1, (n, n)) * (random.random((n, n)) < 0.3)
    A[0, 1] = A[1, 0] = 0.5 + random.random()
    d = ll.demography(A)
    rate, w, v = d.growth_rate, d.stable_structure, d.reproductive_values
    assert rate == pytest.approx(abs(np.linalg.eigvals(A)).max())
    assert (w >= 0).all() and (v >= 0).all()
    assert_allclose([A @ w, v @ A], [rate * w, rate * v], atol=1e-11)
    assert d.elasticity.sum() == pytest.approx(1)
    assert d.irreducible == np.linalg.matrix_power(np.eye(n) + A, n).all()
    assert d.imprimitivity == np.isclose(abs(d.eigenvalues), rate, rtol=1e-9).sum()
    nudge = 1e-7 * (A > 0) * random.random((n, n))
    change = abs(np.linalg.eigvals(A + nudge)).max() - rate
    assert change == pytest.approx((d.sensitivity * nudge).sum(), rel=1e-4)


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_transients_against_powers_of_the_matrix(case):
    A = np.array(case["matrix"]) / case["computed"]["lambda"]
    sizes = np.array([np.linalg.matrix_power(A, t).sum(axis=0) for t in range(1, 700)])
    start = np.arange(len(A)) + 1.0
    for given, seen in (None, sizes), (start, sizes @ start[:, None] / start.sum()):
        d, late = ll.demography(case["matrix"], start=given), seen[-3:].mean(axis=0)
        ours = [d.reactivity, d.first_step_attenuation, d.max_amplification, d.max_attenuation]
        expected = [seen[0].max(), seen[0].min(), seen.max(), seen.min(), late.min(), late.max()]
        assert_allclose([*ours, *d.inertia], expected, rtol=1e-7, atol=1e-9)


@pytest.mark.parametrize(("n", "survival"), [(17, 0.9), (100, 0.3), (300, 0.5)])
def test_a_long_semelparous_life_is_right_in_every_class(n, survival):
    A = np.diag([survival] * (n - 1), -1)
    A[0, -1] = 2 / survival ** (n - 1)
    d, rate = ll.demography(A), 2 ** (1 / n)
    assert (d.growth_rate, d.imprimitivity) == (pytest.approx(rate, rel=1e-12), n)
    assert_allclose(
        d.stable_structure / d.stable_structure[0], (survival / rate) ** np.arange(n), 1e-9
    )
    assert [d.net_reproductive_rate, d.generation_time] == pytest.approx([2, n])


@pytest.mark.parametrize("excess", [0, 1e-12, 1e-8, 1e-6, 1e-3])
def test_generation_time_is_smooth_through_replacement(excess):
    d = ll.demography([[0.25, 1.5 + excess], [0.5, 0]])
    with mpmath.workdps(60):
        later = (1.5 + mpmath.mpf(excess or 1e-30)) / 2
        rate = (0.25 + mpmath.sqrt(0.25**2 + 4 * later)) / 2
        assert d.generation_time == pytest.approx(mpmath.log(0.25 + later) / mpmath.log(rate), 1e-8)


def test_an_immortal_class():
    breeder = ll.demography([[0, 2], [0.5, 1]])
    assert breeder.net_reproductive_rate == breeder.generation_time == np.inf
    assert breeder.growth_rate == pytest.approx((1 + 5**0.5) / 2)
    retired = ll.demography([[1, 2, 0], [0.5, 0, 0], [0, 0.5, 1]])
    assert retired.net_reproductive_rate == pytest.approx(2)
    assert np.isinf(retired.life_expectancy).all()


def test_post_reproductive_classes_keep_the_period():
    d = ll.demography([[0, 8, 0], [0.5, 0, 0], [0, 0.5, 0]])
    assert (d.irreducible, d.imprimitivity, d.damping_ratio) == (False, 2, 1)
    assert_allclose([d.stable_structure * 21, d.reproductive_values], [[16, 4, 1], [1, 4, 0]])


def test_what_does_not_exist_is_nan_with_a_note():
    twins = ll.demography(np.eye(2) * 0.5)
    assert np.isnan(twins.stable_structure).all() and "share the growth rate" in twins.notes[0]
    chain = ll.demography([[0.5, 0], [0.2, 0.5]])
    assert chain.stable_structure.tolist() == [0, 1] and np.isnan(chain.sensitivity).all()
    barren = ll.demography([[0, 0], [0.5, 0]])
    assert barren.growth_rate == barren.net_reproductive_rate == 0 and "λ is 0" in barren.notes[0]
    assert "pass fertility=" in ll.demography(CASES["teasel"]["matrix"]).notes[0]


@pytest.mark.parametrize(
    ("matrix", "options", "message"),
    [
        ([[1, 2], [-0.5, 0]], {}, "-0.5 in row 2, column 1"),
        ([[1, 2, 3], [1, 0, 0]], {}, "must be square"),
        ([1, 2], {}, "must be square"),
        ([[1, 2], [1]], {}, "rows of equal length"),
        ([[1, np.nan], [1, 0]], {}, "NaN"),
        ([[1]], {"fertility": [[2]]}, "exceeds it"),
        ([[1]], {"fertility": [1, 1]}, "shape"),
        ([[1]], {"start": [0]}, "empty"),
        ([[1]], {"start": [1, 1]}, "1 classes"),
    ],
)
def test_bad_input(matrix, options, message):
    with pytest.raises(ValueError, match=message):
        ll.demography(matrix, **options)
