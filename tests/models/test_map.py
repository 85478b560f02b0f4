import pickle

import numpy as np
import pytest

import leslie_lib as ll

RICKER = ll.leslie(["F*exp(-x)"] * 2, ["P"], {"F": 14.5, "P": 0.8})


def test_at_copies_and_shares_the_formulas():
    other = RICKER.at(F=20)
    assert (RICKER.parameters["F"], other.parameters["F"]) == (14.5, 20)
    assert other.system is RICKER.system
    assert other != RICKER == other.at(F=14.5)
    assert len({RICKER, other, other.at(F=14.5)}) == 2


def test_nothing_can_be_changed():
    with pytest.raises(AttributeError):
        RICKER.nonnegative = False
    for model in RICKER, pickle.loads(pickle.dumps(RICKER)):
        with pytest.raises(TypeError, match="read-only"):
            model.parameters["F"] = 1
    with pytest.raises(ValueError, match="read-only"):
        ll.orbit(RICKER, [1, 1]).states[0] = 0


def test_a_callers_array_is_left_alone():
    values = np.array([1.0, 2.0])
    diagram = ll.orbit_diagram(RICKER, values, {"F": values}, transient=0)
    values[0] = 5
    assert diagram.sweep["F"][0] == 1


def test_constant_entries_give_the_leslie_matrix():
    model = ll.leslie([1, "1", 2.0], np.array([0.3, 0.2]))
    assert model.jacobian([1, 2, 3]).tolist() == [[1, 1, 2], [0.3, 0, 0], [0, 0.2, 0]]


def test_entries_may_use_the_total_and_single_classes():
    model = ll.leslie(["1 + x2", "a/x"], ["exp(-x1)"], {"a": 6})
    assert model.step([1, 2]) == pytest.approx([3 + 4, np.exp(-1)])


def test_a_power_has_a_slope_in_an_empty_class():
    assert ll.Map({"x": "x/(1 + x**nu)"}, {"nu": 2.5}).jacobian([0]) == 1


def test_a_tie_keeps_the_bounds():
    model = ll.models.density_fecundity(3, P=[0.5, 0.6]).tie(P1="P", P2="P", P=0.7)
    assert model.step([1, 1, 1])[1:].tolist() == [0.7, 0.7]
    with pytest.raises(ValueError, match="outside its range"):
        model.at(P=1.1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: RICKER.at(f=2), "did you mean 'F'"),
        (lambda: RICKER.at(F=np.nan), "F must be finite, but holds NaN"),
        (lambda: RICKER.at(F="2"), "single number"),
        (lambda: RICKER.at(F=[1, 2]), "single number"),
        (lambda: RICKER.at(F=1j), "real numbers"),
        (lambda: RICKER.tie(G="F"), "unknown parameter 'G'"),
        (lambda: RICKER.tie(F="G"), "unknown name 'G'"),
        (lambda: RICKER.step([1]), "length 1, but the model has 2"),
        (lambda: ll.Map({"x": "r*x"}, {}), "unknown name 'r'.*needs a value"),
        (lambda: ll.Map({"x": "x"}, {"x": 1}), "names a state and"),
        (lambda: ll.Map({"a b": "1"}), "cannot name a state"),
        (lambda: ll.Map({}), "equations must map"),
        (lambda: ll.Map(["x"]), "equations must map"),
        (lambda: ll.Map({"x": "x"}, [1]), "parameters must map"),
        (lambda: ll.leslie(["1", "1"], []), "need 1 survival"),
        (lambda: ll.leslie("F", []), "must be a list"),
        (lambda: ll.leslie([1, -2], [0.5]), "fecundity 2 is -2"),
        (lambda: ll.leslie(["x"], [], {"x": 1}), "total population"),
        (lambda: ll.leslie(["x3", 1], [1]), "unknown name 'x3'"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()
