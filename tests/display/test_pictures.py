import matplotlib.pyplot as plt
import numpy as np
import pytest

import leslie_lib as ll

RICKER = ll.models.density_fecundity(F=5)
LOGISTIC = ll.Map({"x": "r*x*(1 - x)"}, {"r": 2.5})


def test_an_orbit_over_time_and_in_the_plane():
    orbit = ll.orbit(RICKER, [1, 2], steps=5, transient=3)
    _, given = plt.subplots()
    assert ll.plot(orbit, given, lw=3) is given
    assert given.lines[1].get_xydata().tolist() == [
        [t + 3, x] for t, x in enumerate(orbit.states[:, 1])
    ]
    assert given.lines[0].get_linewidth() == 3
    assert (ll.plot(orbit, kind="phase").lines[0].get_xydata() == orbit.states).all()
    assert ll.plot(orbit, kind="phase", show=["x1", "x2", "total"]).name == "3d"


def test_a_cobweb_turns_on_the_graph_and_the_diagonal():
    web = ll.plot(ll.orbit(LOGISTIC, [0.2], steps=3), kind="cobweb").lines[2].get_xydata()
    np.testing.assert_allclose(web, [[0.2, 0.2], [0.2, 0.4], [0.4, 0.4], [0.4, 0.6], [0.6, 0.6]])


def test_a_diagram_shows_the_total():
    ax = ll.plot(ll.orbit_diagram(RICKER, [1, 1], {"F": [2, 5]}, steps=1))
    np.testing.assert_allclose(ax.lines[0].get_xydata(), [[2, np.log(3.6)], [5, np.log(9)]])
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("$F$", "total")


def test_false_extinction_is_left_out_and_said_to_be():
    ax = ll.plot(ll.orbit_diagram(RICKER, [1, 1], {"F": [5, 1e5]}, steps=1))
    assert ax.lines[0].get_xdata().tolist() == [5]
    assert ax.get_title("right") == "left out: 1 underflow"


def test_exponents_along_a_line_and_over_a_plane():
    line = ll.plot(ll.lyapunov(LOGISTIC, [0.3], {"r": [1.5, 2.9]})).lines[0]
    assert line.get_ydata() == pytest.approx(np.log([0.5, 0.9]))
    plane = ll.lyapunov(RICKER, [1, 1], {"F": [2, 3, 4], "P": [0.2, 0.5]})
    assert (ll.plot(plane).collections[0].get_array() == plane.exponents[..., 0].T).all()


def test_multipliers_and_structure():
    rest = ll.equilibrium(RICKER)
    assert (ll.plot(rest).lines[-1].get_xydata() @ [1, 1j] == rest.multipliers).all()
    bars = ll.plot(ll.demography([[1, 4], [0.5, 0]])).patches
    assert [bar.get_height() for bar in bars] == pytest.approx([0.8, 0.2, 1 / 3, 2 / 3])


@pytest.mark.parametrize("name", ["a_b_c", "_x", "x__y", "β", "lambda", "größe", "N_"])
def test_any_name_can_label_an_axis(name):
    ax = ll.plot(ll.orbit(ll.Map({name: f"{name}/2"}), [1], steps=2))
    ax.figure.canvas.draw()
    assert ax.get_ylabel()


def test_bad_input():
    orbit = ll.orbit(RICKER, [1, 1])
    for result, options, message in [
        ([1, 2], {}, "no picture for the type int"),
        (orbit, {"kind": "web"}, "kind must be"),
        (orbit, {"kind": "cobweb"}, "one state"),
        (orbit, {"show": "x3"}, "unknown name 'x3'"),
    ]:
        with pytest.raises(ValueError, match=message):
            ll.plot(result, **options)


def test_a_branch_is_solid_exactly_where_it_is_stable():
    branch = ll.follow(ll.equilibrium(RICKER), "F", (2, 30))
    ax = ll.plot(branch, ll.plot(ll.orbit_diagram(RICKER, [1, 1], {"F": [2, 30]})))
    _, solid, dashed, dot = ax.lines
    threshold = np.exp(3.25) / 1.8
    assert (solid.get_linestyle(), dashed.get_linestyle()) == ("-", "--")
    assert solid.get_xdata()[[0, -1]] == pytest.approx([2, threshold])
    assert dashed.get_xdata()[[0, -1]] == pytest.approx([threshold, 30])
    assert (
        dot.get_xydata()[0] == pytest.approx([threshold, 3.25]) and ax.texts[0].get_text() == "NS"
    )
    assert np.hypot(*ll.plot(branch, kind="multipliers").texts[0].xy) == pytest.approx(1)


def test_basins_attractors_and_manifolds():
    model = RICKER.at(F=13)
    found = ll.basins(model, {"x1": np.linspace(0.1, 5, 30), "x2": np.linspace(0.1, 4, 20)})
    ax = ll.plot(found)
    assert (ax.collections[0].get_array() == found.labels.T).all()
    assert {text.get_text() for text in ax.get_legend().texts} == {"equilibrium", "3-cycle"}
    drawn = [line.get_xydata().tolist() for line in ll.plot(found.attractors).lines]
    assert drawn == [each.points.tolist() for each in found.attractors]
    manifold = ll.unstable_manifold(ll.cycles(model, 3)[1])
    side = ll.plot(manifold).lines[0].get_xydata()
    assert np.isnan(side[:, 0]).sum() == 3 and (side[0] == manifold.cycle.points[0]).all()
    assert ll.plot(ll.attractor(ll.models.density_fecundity(3), [1, 1, 1])).name == "3d"
