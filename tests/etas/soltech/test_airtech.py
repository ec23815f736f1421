import pytest
from hypothesis import given

from etaref import Refusal, calculate, quantity
from etaref.etas import soltech
from helpers import in_scope, value

WALL = {
    "group": 1,
    "timber": "C24",
    "n_nails": "50 /m",
    "service_class": 3,
    "load_duration": "short",
    "gamma_M_S": 1.25,
}


def check(**more):
    return calculate("soltech.airtech_check", **WALL | more)


def test_a_whole_check():
    result = check(F_x_Ed="30 kN/m", F_y_Ed="2 kN/m", F_z_Ed="100 kN/m")
    terms = (30 / (50 * 2.214 * 0.7 / 1.3), 2 / (9.26 / 1.25), 100 / (260 / 1.25))
    assert value(result.utilisation, "") == pytest.approx(sum(term**2 for term in terms))
    assert result.K_ser_z == quantity("175 kN/mm/m")


def test_density_lowers_compression_and_never_raises_it():
    light = check(timber="C16", F_x_Rk="2 kN")
    assert value(light.F_z_Rd, "kN/m") == pytest.approx(260 / 1.25 * (370 / 420) ** 1.2)
    heavy = check(timber="C40", F_x_Rk="2 kN")
    assert heavy.F_z_Rd == quantity("208 kN/m")
    assert "rho_mean = 480 kg/m³ is capped at 420 kg/m³." in heavy.notes


@pytest.mark.parametrize(
    ("inputs", "name"),
    [
        ({"n_nails": "49.9 /m"}, "n_nails"),
        ({"group": 3, "n_nails": "24.9 /m"}, "n_nails"),
        ({"group": 2}, "t_outer"),
        ({"group": 4, "t_outer": "32.9 mm"}, "t_outer"),
        ({"timber": "GL24h"}, "F_x_Rk"),
        ({"fastener": "nail"}, "l_fastener"),
        ({"fastener": "nail", "l_fastener": "59 mm"}, "l_fastener"),
        ({"fastener": "screw", "l_fastener": "71 mm"}, "l_fastener"),
    ],
)
def test_conditions_of_use(inputs, name):
    with pytest.raises(Refusal) as refused:
        check(**inputs)
    assert refused.value.input == name


def test_limits_themselves_are_accepted():
    assert check(group=7, n_nails="25 /m", t_outer="33 mm").F_z_Rd == quantity("152 kN/m")


@given(in_scope("soltech.airtech_check"))
def test_a_single_load_at_its_resistance_gives_1(outcome):
    unloaded = {name: v for name, v in outcome.inputs.items() if not name.endswith("_Ed")}
    idle = calculate("soltech.airtech_check", **unloaded)
    assert (idle.utilisation, idle.outputs.get("mode")) == (0, None)
    for axis in "xyz":
        load = {f"F_{axis}_Ed": outcome.outputs[f"F_{axis}_Rd"]}
        full = calculate("soltech.airtech_check", **unloaded, **load)
        assert (full.utilisation, full.mode) == (1, f"F_{axis}")


def test_anchors():
    assert soltech.airtech_anchors("10 kN") == quantity("1.15 kNm")
