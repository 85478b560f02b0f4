import numpy as np

import leslie_lib as ll

RICKER = ll.models.density_fecundity()
LOGISTIC = ll.Map({"x": "r*x*(1 - x)"}, {"r": 2})


def test_no_period_is_wrong_near_the_doublings():
    flips = np.array([3, 1 + 6**0.5, 3.5440903595519226, 3.5644072660954325])
    offsets = np.geomspace(1e-8, 1e-3, 60)
    values = np.add.outer(flips, [*offsets, *-offsets]).ravel()
    chart = ll.regimes(LOGISTIC, [0.3], {"r": values})
    decided = chart.kind != "undecided"
    assert (chart.period[decided] == 2 ** np.searchsorted(flips, values[decided])).all()
    assert decided[abs(values[:, None] - flips).min(axis=1) > 3e-4].all()


def test_a_saddle_is_not_chaos_and_false_extinction_is_no_cycle():
    assert ll.regimes(LOGISTIC, [0], {"r": [0.5, 3.2]}).kind.tolist() == ["cycle", "undecided"]
    assert ll.regimes(RICKER, [1, 1], {"F": [0.2, 1e5]}).kind.tolist() == ["cycle", "undecided"]


def test_the_chart_agrees_with_attractor(monkeypatch):
    sweep = {"P": np.linspace(0.2, 0.95, 7), "F": np.linspace(9, 37, 12)}
    chart = ll.regimes(RICKER, [1.9, 1.5], sweep)
    assert set(chart.kind.flat) == {"cycle", "curve", "chaos"}
    for (i, j), kind in np.ndenumerate(chart.kind):
        end = ll.attractor(RICKER.at(P=sweep["P"][i], F=sweep["F"][j]), [1.9, 1.5], patience=50_000)
        assert (kind, chart.period[i, j]) == (end.kind, end.period * (end.kind == "cycle"))
    monkeypatch.setenv("LESLIE_LIB_THREADS", "1")
    assert (ll.regimes(RICKER, [1.9, 1.5], sweep).exponent == chart.exponent).all()


def test_a_curve_is_laid_over_a_chart_the_right_way_round():
    chart = ll.regimes(RICKER, [1, 1], {"F": np.linspace(5, 30, 9), "P": np.linspace(0.6, 1, 8)})
    point = ll.follow(ll.equilibrium(RICKER), "F", (2, 30)).bifurcations[0]
    curve = ll.follow(point, "P", (0.4, 1))
    ax = ll.plot([chart, curve])
    assert (ax.lines[0].get_xdata() == curve.parameters["F"]).all() and ax.get_xlim()[1] < 32
    assert ll.plot(curve).get_xlabel() == "$P$"
