import numpy as np
import pytest

import leslie_lib as ll


def places(survey, kind, subject=""):
    return [row.value for row in survey.table if row.kind == kind and subject in row.subject]


def test_the_two_class_ricker_map_unaided():
    model = ll.leslie(["F*exp(-x)"] * 2, ["P"], {"F": 100, "P": 0.8})
    found = ll.survey(model, "F", (2, 22))
    assert places(found, "fold", "3-cycle") == pytest.approx([11.8512084774])
    assert places(found, "neimark-sacker") == pytest.approx([np.exp(3.25) / 1.8])
    assert places(found, "crisis", "curve") == pytest.approx([16.21576], abs=1e-5)
    assert places(found, "flip")[:2] == pytest.approx([17.1348461072, 19.3027373938])
    (onset,) = places(found, "cascade")
    signs = ll.lyapunov(model, [4, 0.6], {"F": [onset - 0.003, onset + 0.003]}).exponents > 0
    assert signs.tolist() == [[False], [True]]
    assert places(found, "chaos") == pytest.approx([onset], abs=0.1)
    together = {row.subject for row in found.table if row.kind == "coexistence"}
    assert together == {"3-cycle and equilibrium", "3-cycle and curve"}
    assert found.undecided == () and "16.2158" in repr(found)
    assert {"fold", "NS", "flip"} <= {text.get_text() for text in ll.plot(found).texts}


def test_the_logistic_map():
    found = ll.survey(ll.Map({"x": "r*x*(1 - x)"}, {"r": 2}), "r", (0.5, 4.2))
    assert places(found, "cascade")[0] == pytest.approx(3.5699457, abs=1e-5)
    assert places(found, "crisis") == pytest.approx([4])


def test_it_says_what_it_could_not_decide():
    found = ll.survey(ll.models.density_fecundity(P=1), "F", (9, 11))
    assert any("strong resonance 1:3" in text for text in found.undecided)


def test_bad_input():
    for name, span in ("G", (1, 2)), ("F", (2, 1)), ("F", ()), ("P", (0, 2)):
        with pytest.raises(ValueError, match=r"unknown parameter|range"):
            ll.survey(ll.models.density_fecundity(), name, span)
