"""Results of exp and log wait in memory between passes; each must return to its own orbit."""

import numpy as np
import pytest

import leslie_lib as ll
from leslie_lib.kernels.batch import Batch, step_for


@pytest.mark.parametrize("depth", [1, 2, 4, 5, 7])
def test_nested_functions_and_their_slopes(depth):
    values = np.random.default_rng(depth).uniform(0.5, 2, 300)
    formula, image, slope = "x", 1.0, 1.0
    for level in range(depth):
        if level % 2:
            formula = f"log(a + {formula})"
            image, slope = np.log(values + image), slope / (values + image)
        else:
            formula = f"exp(-a*{formula})"
            image, slope = np.exp(-values * image), -values * np.exp(-values * image) * slope
    batch = Batch(step_for(ll.Map({"x": formula}, {"a": 1}), 1), np.ones((300, 1)), values[:, None])
    batch.set_tangents(np.ones((1, 1)))
    (growth,) = batch.stretch([1])
    assert batch.states[:, 0] == pytest.approx(image, rel=1e-12, abs=1e-14)
    assert growth[:, 0] == pytest.approx(np.log(abs(slope)), abs=1e-12)
