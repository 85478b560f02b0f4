import numpy as np
import pytest
import sympy as sp

import leslie_lib as ll


@pytest.mark.parametrize("degree", [1, 2, 3, 4, 5, 8, 21])
def test_jury_agrees_with_known_roots(degree):
    random, verdicts = np.random.default_rng(degree), set()
    for _ in range(60):
        moduli = random.uniform(0, 1 + 1 / degree, degree)
        pairs = moduli[: degree // 3] * np.exp(1j * random.uniform(0, np.pi, degree // 3))
        reals = (moduli * random.choice([-1, 1], degree))[2 * len(pairs) :]
        roots = np.concatenate([pairs, pairs.conj(), reals])
        test = ll.jury(-3 * np.poly(roots).real)
        assert test.stable == (abs(roots).max() < 1) and len(test.conditions) == degree + 1
        verdicts.add(test.stable)
    assert verdicts == {True, False}


@pytest.mark.parametrize(("eta", "stable"), [(100.99, True), (101.01, False)])
def test_a_hundred_classes_lose_stability_at_101(eta, stable):
    assert ll.jury([1] + [(eta - 1) / 100] * 100).stable == stable


def test_the_cubic_in_symbols():
    a, b, c = sp.symbols("a b c")
    test = ll.jury([1, a, b, c])
    expected = [1 + a + b + c, 1 - a + b - c, 1 - c**2, 1 - (b - a * c) ** 2 / (1 - c**2) ** 2]
    assert [sp.simplify(x - y) for x, y in zip(test.conditions, expected, strict=True)] == [0] * 4
    assert test.stable is None


def test_roots_on_the_circle_are_not_stable():
    assert ll.jury([1, 0, 0, 0, -1]).stable is False
    assert ll.jury([sp.S.One, 0, 0, 0, -1]).stable is False
    assert ll.jury([1, sp.Rational(1, 2), sp.Rational(1, 3)]).stable is True


@pytest.mark.parametrize("n", [1, 2, 6])
def test_the_polynomial_of_a_leslie_matrix_is_euler_lotka(n):
    model = ll.leslie(
        [f"F{k}" for k in range(n)],
        ["P"] * (n - 1),
        {f"F{k}": k + 1 for k in range(n)} | {"P": 0.5},
    )
    expected = [1, *(-sp.Symbol(f"F{k}") * sp.Symbol("P") ** k for k in range(n))]
    assert ll.characteristic_polynomial(model.jacobian_formula()) == expected
    numeric = ll.characteristic_polynomial(model.jacobian(np.ones(n)))
    assert numeric == pytest.approx([1, *(-(k + 1) * 0.5**k for k in range(n))])


def test_a_cycle_is_tested_by_its_jacobian():
    model = ll.models.density_fecundity(P=0.8)
    assert [ll.jury(ll.equilibrium(model.at(F=F))).stable for F in (14.32, 14.33)] == [True, False]


@pytest.mark.parametrize("bad", [[1], [0, 1], [1, np.nan], [[1, 2]], "x + 1", 3, [sp.S.One, "x"]])
def test_bad_input(bad):
    with pytest.raises(ValueError, match=r"coefficients|square|real numbers"):
        ll.jury(bad)
