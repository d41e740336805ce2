import pytest

from solvers.errors import InputError
from solvers.places.offense_table import OwnOffenses, offenses_in
from solvers.places.own import OffenseColumns, read_offenses
from solvers.tables import read

TABLE = "theft:600:1200/arson:90:30:property"


@pytest.fixture
def from_file(tmp_path):
    def offenses(text, **columns):
        (file := tmp_path / "offenses.csv").write_text(text)
        return read_offenses(read(file), OffenseColumns(**columns))

    return offenses


@pytest.mark.parametrize(
    "raw",
    [
        " Theft : 600 : 1200.0 / Arson:90:30:Property/",
        {"theft": [600, 1200], "arson": {"prisoners": 90, "months": 36, "group": "property"}},
        [{"name": "Theft", "admissions": 1200, "months": 6}, ["arson", 90, 30, "property"]],
    ],
)
def test_every_spelling_gives_one_text(raw):
    assert OwnOffenses(offense_table=raw).offense_table == TABLE


def test_an_offense_has_its_stay_and_its_groups():
    found = offenses_in(f"{TABLE}/homicide:100:5/drug:5:5/poaching:2:4/piracy:1:1:sea")
    assert (found["theft"].months, found["arson"].months, found["homicide"].spread) == (6, 36, 1)
    assert found["theft"].groups == found["arson"].groups == ("property", "nonviolent", "all")
    assert [found[name].groups for name in ("drug", "poaching", "piracy")] == [
        ("drug", "nonviolent", "all"),
        ("all",),
        ("sea", "all"),
    ]


@pytest.mark.parametrize(
    ("raw", "message"),
    [
        ("theft:724", "name:prisoners:admissions"),
        ("theft:1,724:683", "plain number"),
        ("theft:724:0", "admissions for “theft”"),
        ("theft:nan:1", "prisoners for “theft”"),
        ("theft:7240:1", "stay of 7,240 years"),
        (":1:1", "needs a name"),
        ("theft:1:1/Theft:2:2", "each offense once"),
        ("property:9:9/theft:1:1", "if it is a total"),
        ("/".join(f"o{n}:1:1" for n in range(201)), "limit is 200"),
        ({"theft": {"prisoners": 5}}, "needs two"),
        ({"theft": {"prisoners": 5, "stay": 3}}, "no “stay”"),
        (5, "must be text"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_table_names_the_cause(raw, message):
    with pytest.raises(InputError, match=message) as caught:
        OwnOffenses(offense_table=raw)
    assert caught.value.field == "offense_table"


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("Offence;Inmates;Admissions;Category\nTheft;600;1200;\nArson;90;30;Property\n", {}),
        ("offense,admissions,Mean stay (months),group\nTheft,1200,6,\nArson,30,36,property\n", {}),
        ("offense,prisoners,time_served_years,group\nTheft,600,0.5,\nArson,90,3,property\n", {}),
        (
            "offense,prisoners,LOS,group\nTheft,600,182.625,\nArson,90,1095.75,property\n",
            {"mean_stay_unit": "days"},
        ),
        (
            "Delikt,Bestand,admissions,group\nTheft,600,1200,\nArson,90,30,property\n",
            {"offense_column": "delikt", "prisoners_column": "bestand"},
        ),
    ],
)
def test_any_two_figures_will_do(from_file, text, columns):
    found = from_file(text, **columns)
    assert (found.parameters, found.warnings) == ({"offense_table": TABLE}, ())


def test_what_is_left_out_or_doubted_is_said(from_file):
    found = from_file(
        "offense,prisoners,admissions,months\n"
        "Larceny/theft,600,1200,9\nFraud,0,0,\nDWI,5,5,12\nAll offenses,700,1300,\n"
    )
    assert found.parameters == {"offense_table": "larceny-theft:600:1200/dwi:5:5"}
    said = " ".join(found.warnings)
    assert all(words in said for words in ("admissions: “Fraud”", "given for “Larceny/theft”", "In no group"))


def test_a_name_that_groups_share_takes_its_group(from_file):
    found = from_file("offense,group,prisoners,admissions\nOther,Violent,4,2\nOther,Property,3,3\n")
    assert list(found.offenses) == ["other-violent", "other-property"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("offense,prisoners per 100k,admissions\nTheft,6,12\nFraud,5,7\n", "only one was found"),
        ("offense,sentence,admissions\nTheft,6,12\nFraud,5,7\n", "only one was found"),
        ("offense,prisoners,inmates,admissions\nTheft,6,6,12\nFraud,5,5,7\n", "could be"),
        ("offense,prisoners,stay\nTheft,6,12\nFraud,5,7\n", "days, months or years"),
        ("statute,prisoners,admissions\nTheft,6,12\nFraud,5,7\n", "offense_column"),
        ("offense,prisoners,admissions\nTheft,6,12\nFraud,5,\n", "row 2.*needs two"),
        ("offense,prisoners,admissions\nTheft,6,12\nFraud,-5,7\n", "row 2.*prisoners"),
        ("offense,year,prisoners,admissions\nTheft,2021,6,12\nTheft,2022,5,7\n", "each offense once"),
    ],
)
def test_a_file_that_could_be_misread_is_refused(from_file, text, message):
    with pytest.raises(InputError, match=message):
        from_file(text)


@pytest.mark.parametrize(
    "text",
    [
        "offense,Prisoners (000s),Admissions per month,group\nTheft,0.6,100,\nArson,0.09,2.5,property\n",
        "offense,prisoners,Mean stay (yrs),group\nTheft,600,0.5,\nArson,90,3,property\n",
        "offense,prisoners,stay,group\nTheft,600,6 months,\nArson,90,3 years,property\n",
    ],
)
def test_units_are_converted_and_reported(from_file, text):
    found = from_file(text)
    assert (found.parameters, found.warnings) == ({"offense_table": TABLE}, ())
    assert "multiplied by 12" in " ".join(found.conversions)


@pytest.mark.parametrize(
    ("text", "asked"),
    [
        (
            "offense,prisoners,months\nTheft,600,1.5\nFraud,90,2\n",
            "“theft” comes to 1.5 months. Is “months” in years",
        ),
        ("offense,prisoners,months\nTheft,600,500\nFraud,90,700\n", "in days?"),
        ("offense,prisoners,admissions\nTheft,1.4,1290\nFraud,0.9,700\n", "“prisoners” in thousands"),
        ("offense,prisoners,admissions,sentence\nTheft,600,900,9\nFraud,90,70,8\n", "--mean-stay-column"),
    ],
)
def test_an_implausible_figure_or_a_near_match_gets_a_question(from_file, text, asked):
    assert asked in " ".join(from_file(text).warnings)
