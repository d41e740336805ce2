import pytest

from dashboard.topics.equilibrium.words import baseline_name, finding
from solvers import text
from solvers.equilibrium import Model, solve


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (text.money(56.017e9), "$56.0 billion"),
        (text.money(-2.719e9), "−$2.72 billion"),
        (text.money(999.96e6), "$1.00 billion"),
        (text.money(7883.2, sign=True), "+$7,880"),
        (text.money(-1e-9), "$0"),
        (text.count(474_478), "474,000"),
        (text.count(999_900), "1.00 million"),
        (text.number(-0.04), "0.0"),
        (text.number(float("nan")), "n/a"),
        (text.figures(9.996), "10.0"),
        (text.exact(100), "100"),
        (text.exact(-0.00002), "−0.00002"),
        (text.exact(2.5e30), "2.5e+30"),
        (text.p_clause(0.0421), "p = 0.042"),
        (text.p_clause(1e-9), "p < 0.001"),
        (text.listed("abc", 2), "“a”, “b” and “c”"),
        (text.listed("abcd", 2), "“a”, “b” and 2 more"),
        (text.change(5, 0), "from none"),
        (text.months(1), "1 month"),
    ],
)
def test_numbers_are_written_one_way(written, expected):
    assert written == expected


def test_a_steady_state_alone_claims_no_direction():
    assert "the fight against it is $56 billion" in finding(solve(), solve(22, 17.7), "baseline")
    assert not any(map(str.isdigit, finding(solve(), solve(14.7, 18.769), "baseline")))


def test_a_changed_model_is_not_called_the_us():
    assert "US 2004" in baseline_name(Model())
    assert baseline_name(Model(loot=500)) == "baseline"
