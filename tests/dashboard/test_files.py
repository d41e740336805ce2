"""Awkward files through the commands, the API and the pages. Each holds the same numbers as a tidy one."""

import io
import json
import shlex
from unittest.mock import patch

import numpy as np
import pandas as pd
import pytest
from flask import Flask

from dashboard import api, commands
from dashboard.commands import tables
from dashboard.runtime import jobs
from dashboard.runtime.storage import store
from dashboard.server import uploads, visitors
from tests import panels
from tests.commands import answer, run
from tests.dashboard.test_reproduce import reproduced
from tests.pages import read, receipts

TIDY = panels.frame(units=8, years=12)
PANEL = "--unit state --time year --y crime --x police --estimator fe --bootstrap 0 --placebo 0"
TRIAL = "--id person --period wave --treatment treated --outcomes pay --discount-rate 0 --draws 50"
QUICK = {"trial_draws": "50", "trial_discount_rate": "0"}


def within_slope(frame):
    y, x = (np.log(frame[name]) for name in ("crime", "police"))
    y, x = (each - each.groupby(frame.state).transform("mean") for each in (y, x))
    return pytest.approx(x @ y / (x @ x))


def trial():
    """Treatment is worth $500 in each of two waves."""
    person, wave = np.repeat(np.arange(20), 2), np.tile([1, 2], 20)
    pay = 1000 + 37 * (person // 2) + 11 * wave + 500 * (person % 2)
    return pd.DataFrame({"person": person + 700, "wave": wave, "treated": person % 2, "pay": pay})


@pytest.fixture(autouse=True)
def save(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(frame, name="a.csv", **how):
        frame.to_csv(name, index=False, **how)
        return name

    return write


@pytest.fixture
def upload(tmp_path):
    def send(prefix, name):
        key = f"{tmp_path}/{name}"
        store("uploads").set(uploads._place("ann", key), (name, (tmp_path / name).read_bytes()))
        return {f"{prefix}.file": key, f"{prefix}.name": name}

    with patch.object(visitors, "current", lambda: "ann"):
        yield send


def slope(line):
    return next(iter(answer(f"cointegration {line}")["coefficients"].values()))["estimate"]


def refusal(line):
    result = run(line)
    assert result.exit_code == 2
    return result.stderr


def pressed(label, node):
    """What the button with this label sets."""
    if isinstance(node, dict) and node.get("children") == label and "data-set" in node:
        return json.loads(node["data-set"])
    children = node.values() if isinstance(node, dict) else node if isinstance(node, list) else ()
    return next(filter(None, (pressed(label, child) for child in children)), None)


def in_two_regions():
    number = TIDY.state.factorize()[0]
    places = np.array(["Ash", "Elm", "Oak", "Yew"])[number % 4]
    return TIDY.assign(state=places).assign(**{"region, wider": np.where(number < 4, "Hill", "Vale")})


def by_sex():
    other = panels.frame(1, 8, 12).assign(sex="Men, all ages", crime=lambda f: f.crime[::-1].to_numpy())
    return pd.concat([other, TIDY.assign(sex="Women, all ages")])


def months_across():
    months = dict(
        zip(
            range(1990, 2002), pd.period_range("2019-07", periods=12, freq="M").strftime("%b %Y"), strict=True
        )
    )
    long = TIDY.assign(year=TIDY.year.map(months)).melt(["state", "year"], var_name="measure")
    return long.pivot(index=["state", "measure"], columns="year", values="value")[
        list(months.values())
    ].reset_index()


def with_total():
    return pd.concat([TIDY, TIDY.groupby("year", as_index=False).sum().assign(state="Korea, Rep.")])


@pytest.mark.parametrize(
    ("make", "flags"),
    [
        (in_two_regions, "--unit 'Region, wider,state'"),
        (by_sex, "--where 'sex=Women, all ages'"),
        (by_sex, "--without 'sex=Men, all ages'"),
        (by_sex, "--spread sex --y 'crime Women, all ages' --x 'police Women, all ages'"),
        (months_across, "--time month"),
        (with_total, "--without 'state=Korea, Rep.'"),
        (with_total, "--totals drop"),
        (lambda: TIDY.melt(["state", "year"], var_name="what"), "--spread what"),
        (lambda: TIDY.rename(columns={"police": "Police, all (a, b)"}), "--x 'police, all (a, b)'"),
        (lambda: TIDY.assign(year=[f"Q{n % 4 + 1} {n // 4 + 1500}" for n in TIDY.year]), ""),
    ],
)
def test_an_awkward_panel_gives_the_tidy_slope(save, make, flags):
    assert slope(f"{save(make())} {PANEL} {flags}") == within_slope(TIDY)


def test_conditions_can_be_repeated_and_apply_to_an_example(save):
    flags = "--without 'state=Region A' --without 'state=Region B' --without year=1990"
    kept = TIDY[(TIDY.state > "Region B") & (TIDY.year > 1990)]
    assert slope(f"{save(TIDY)} {PANEL} {flags}") == within_slope(kept)
    assert (
        answer("table example:states --where state=Ohio --where state=Utah --without year=1980")["rows"] == 60
    )


def test_no_option_is_ignored_in_silence(save):
    assert "--dash cannot apply" in refusal("table example:states --dash zero")
    assert "--decimal changed nothing" in answer("table example:states --decimal comma")["warnings"][0]
    assert "--join-sheet is for a second file" in refusal(f"table {save(TIDY)} --join-sheet 2")


def test_no_reading_option_shares_a_name_with_a_parameter():
    for command in (command for command in map(commands.load, commands.INDEX) if command.reads):
        own = {*command.names(), *(name for form in command.forms for name in form.specs())}
        assert not own & tables.specs(command).keys()


def test_every_panel_command_takes_a_unit_of_two_columns(save):
    keys = f"{save(in_two_regions())} --unit '\"region, wider\",state' --time year"
    assert answer(f"signatures {keys} --crime crime")["units"][0] == "Hill, Ash"
    described = run(f"cointegration-describe {keys} --columns crime --group 'region, wider'")
    assert "Vale, Yew" in described.stdout
    assert "--unit" not in described.stderr
    grid = answer(
        f"cointegration-grid {keys} --crimes crime --deterrence police --estimator fe --bootstrap 0 --placebo 0"
    )
    assert grid["rows"][0]["coefficients"]["police"]["estimate"] == within_slope(TIDY)


def test_names_with_commas_stand_among_others(save):
    named = trial().assign(**{"Tax, net": lambda f: f.pay / 10, "Tax": 5})
    found = answer(f"trial {save(named)} {TRIAL} --outcomes 'Tax, net,pay,Tax'")
    assert found["present_value"] == pytest.approx(1100)


@pytest.mark.parametrize(
    ("cell", "flags", "value"),
    [("-", "--dash zero", 1000 + 101.1), ("-7", "--missing=-7 --missing=-8", 1000 - 18.5)],
)
def test_cells_are_read_as_the_user_says(save, cell, flags, value):
    frame = trial().astype({"pay": str})
    frame.loc[0, "pay"] = cell
    assert answer(f"trial {save(frame)} {TRIAL} {flags}")["present_value"] == pytest.approx(value)


def test_a_trial_needs_no_id_unless_people_have_several_rows(save):
    flags = "--treatment treated --outcomes pay --draws 50"
    one_each = trial().query("wave == 1")[["treated", "pay"]]
    assert answer(f"trial {save(one_each)} {flags}")["present_value"] == pytest.approx(500)
    assert "--id and --period" in refusal(f"trial {save(trial())} {flags}")
    renamed = save(trial().rename(columns={"person": "klient"}))
    assert "Each “klient” has several rows" in " ".join(answer(f"trial {renamed} {flags}")["warnings"])


def two_files(save):
    """Each numbers its records in its own way."""
    frame = trial()
    save(frame.drop(columns="treated").assign(id=frame.person - 699)[["id", "person", "wave", "pay"]])
    people = frame.query("wave == 1")
    return pd.DataFrame({"id": 720 - people.person, "person": people.person, "treated": people.treated})


def test_a_join_uses_the_named_columns_and_its_own_options(save):
    people = two_files(save)
    result = run(f"trial a.csv {TRIAL} --join {save(people, 'b.csv')} --json")
    assert json.loads(result.stdout)["present_value"] == pytest.approx(1000)
    assert "40 of 40 rows matched" in result.stderr
    save(people.rename(columns={"person": "Číslo"}), "b.csv", encoding="cp1250")
    flags = "--join b.csv --join-encoding cp1250 --join-unit Číslo"
    assert answer(f"trial a.csv {TRIAL} {flags}")["present_value"] == pytest.approx(1000)
    assert "--join-where sex=" in refusal(f"trial a.csv {TRIAL} --join b.csv --join-where treated")


def test_a_join_may_use_a_code_that_follows_from_the_named_unit(save):
    coded = TIDY.assign(code=TIDY.state.str[-1] + "X")
    save(coded[["code", "year", "police"]][::-1], "b.csv")
    save(coded.drop(columns="police").rename(columns={"state": "label"})[["code", "label", "year", "crime"]])
    for flags in ("", "--join-on code"):
        assert slope(f"a.csv {PANEL} --unit label --join b.csv {flags}") == within_slope(TIDY)


def test_beside_an_example_the_options_are_the_second_files(save):
    save(pd.DataFrame({"state": ["Ohio", "Utah"], "size": ["1.204", "2.500"]}), "b.csv", sep=";")
    shown = run("table example:states --join b.csv --decimal comma --where state=Ohio").stdout
    assert "1204" in shown
    assert "of 31 rows" in shown


def test_the_api_takes_the_same_options(save, monkeypatch):
    monkeypatch.setattr(jobs, "wait", lambda call, *_, **__: call.run())
    api.install(server := Flask(__name__))
    first, second = TIDY.drop(columns="police"), by_sex().drop(columns="crime")
    parts = {
        part: (io.BytesIO(f.to_csv(index=False).encode()), "a.csv")
        for part, f in (("file", first), ("join", second))
    }
    words = shlex.split(PANEL)
    query = [(flag[2:], value) for flag, value in zip(words[::2], words[1::2], strict=True)]
    query += [
        ("without", "state=Region A"),
        ("without", "state=Region B"),
        ("join_where", "sex=Women, all ages"),
    ]
    found = server.test_client().post("/api/v1/cointegration", query_string=query, data=parts).json
    assert found["coefficients"]["police"]["estimate"] == within_slope(TIDY[TIDY.state > "Region B"])
    assert "72 of 72 rows matched" in " ".join(found["table"]["dropped"])


def test_a_remedy_beside_the_headline_settles_a_second_file(save, upload):
    frame = trial().astype({"pay": str})
    frame.loc[0, "pay"] = "-"
    local = upload("trial", save(frame.drop(columns="pay")))
    local |= upload("trial.second", save(frame.drop(columns="treated"), "b.csv"))
    local |= pressed("Dashes are zero", receipts("trial", QUICK, "none", local))
    assert local["trial.second.dash"] == "zero"
    assert reproduced("trial", QUICK, local)["present_value"] == pytest.approx(1101.1)


def test_a_refusal_offers_each_sheet(upload):
    with pd.ExcelWriter("a.xlsx") as book:
        for name, pay in (("Pilot", 1), ("Main", 2)):
            frame = trial().rename(columns={"pay": "earnings"})
            frame.assign(earnings=pay * frame.earnings).to_excel(book, sheet_name=name, index=False)
    local = upload("trial", "a.xlsx")
    local |= pressed("Read “Main”", receipts("trial", QUICK, "none", local))
    assert "worth $2,000" in read("trial", QUICK, "none", local)


def test_the_page_joins_on_the_chosen_person_and_doubts_a_guess(save, upload):
    people = two_files(save).rename(columns={"person": "client"})
    save(pd.read_csv("a.csv").rename(columns={"person": "client"}))
    local = upload("trial", "a.csv") | upload("trial.second", save(people, "b.csv"))
    assert "pair the rows differently" in read("trial", QUICK, "none", local)
    assert "worth $1,000" in read(
        "trial", QUICK, "none", local | {"trial.id": "client", "trial.outcomes": "pay"}
    )


def test_the_page_guesses_a_unit_of_two_columns_and_says_so(save, upload):
    local, values = upload("panel", save(in_two_regions())), {"panel_estimator": "fe", "panel_bootstrap": "0"}
    assert reproduced("cointegration", values, local)["coefficients"]["police"]["estimate"] == within_slope(
        TIDY
    )
    assert "Guessed, for you to check" in read("cointegration", values, "data", local)
    local |= pressed("The guesses are right", receipts("cointegration", values, "none", local))
    assert "Guessed" not in read("cointegration", values, "data", local)


def test_benefits_are_guessed_though_they_end_at_death(save, upload):
    frame = trial().assign(alive=lambda f: ((f.wave == 1) | (f.person < 710)).astype(int))
    local = upload("trial", save(frame.assign(earnings=frame.pop("pay") * frame.alive)))
    assert "worth $750" in read("trial", QUICK, "none", local)


def test_an_age_is_no_period_when_each_person_has_one_row(save, upload):
    frame = trial().query("wave == 1").drop(columns="wave").assign(age=lambda f: 20 + f.person % 7)
    local = upload("trial", save(frame.rename(columns={"pay": "earnings"})))
    assert "worth $500" in read("trial", QUICK, "none", local)
