import numpy as np
import pytest
from scipy.optimize import brentq

import leslie_lib as ll
from leslie_lib.models import couple, density_fecundity, density_survival, prey_predator

PREDATOR = ["y1", "y2"]


@pytest.mark.parametrize(
    ("harm_on", "rows"), [("fecundity", [1, 0, 0]), ("survival", [0, 1, 1]), ("both", [1, 1, 1])]
)
def test_any_blocks(harm_on, rows):
    prey = density_survival(3, law="deriso-schnute")
    predator = density_fecundity(4, F=3, P=0.5, law="deriso-schnute", gamma=-0.3)
    model = couple(prey, predator, harm="1/(1 + k*y4)", harm_on=harm_on, k=2, beta2=0.7)
    x, y = np.array([1, 2, 3]), np.array([0.1, 0.2, 0.3, 0.4])
    expected = [*prey.step(x) / 1.8 ** np.array(rows), *predator.step(y) * [4.2 / 5.2, 1, 1, 1]]
    assert model.step([*x, *y]) == pytest.approx(expected)
    assert model.parameters["gamma_y"] == -0.3 and "beta1" not in model.parameters
    with pytest.raises(ValueError, match="outside its range"):
        model.at(Q=2)


def test_bad_couplings():
    one = density_fecundity(1)
    for options, message in [
        ({"harm_on": "survival"}, "one class"),
        ({"gain": "k*x"}, "unknown name 'k'"),
        ({"bet": 1}, "unknown parameter"),
    ]:
        with pytest.raises(ValueError, match=message):
            couple(one, one, **options)


def test_invasion_of_an_equilibrium_is_a_growth_rate():
    x = np.log(4 * 1.9)
    response = 0.3 * x / (1 + 0.3 * x)
    rate = ll.demography([[5 * response] * 2, [0.5, 0]]).growth_rate
    found = ll.invasion(prey_predator(2, F1=4, F2=4, beta=0.3), [1, 1, 1, 1], invader=PREDATOR)
    assert found.exponents == pytest.approx([np.log(rate)])


@pytest.mark.parametrize(
    ("case", "threshold", "within"), [(1, 0.31228479965, 1e-8), (2, 0.04875, 3e-5)]
)
def test_invasion_of_a_cycle_and_of_chaos(case, threshold, within):
    def exponent(beta):
        model = prey_predator(case, beta=beta)
        return ll.invasion(model, [1, 1, 0, 0], invader=PREDATOR, steps=300_000).exponents[0]

    assert brentq(exponent, 0.01, 0.5) == pytest.approx(threshold, abs=within)


def test_half_a_species_cannot_invade():
    with pytest.raises(ValueError, match="do not stay empty"):
        ll.invasion(prey_predator(), [1, 1, 0, 0], invader=["y1"])
