"""The trial page's ways of turning raw records into dollars."""

import csv
import io
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from dash import html

from dashboard.content import Table
from dashboard.runtime.jobs import Priority
from dashboard.topics.trials import results, words
from dashboard.topics.trials.page import arms
from dashboard.ui import blocks, controls, source_panel
from dashboard.ui.page import Section
from dashboard.ui.request import Request
from dashboard.ui.source import Source, compute
from dashboard.ui.tables import notices
from dashboard.ui.tables.roles import Role
from solvers.errors import InputError
from solvers.parameters import Parameters, Spec, split_list
from solvers.tables import Dataset
from solvers.text import inert
from solvers.trials import Columns, Mediation, Prices, Spells

PRICES = "trial.price"
_GAPS = "trial.gaps"
_SHOWN_ROWS = 30
_MOST_ROWS = 200_000  # the whole table travels inside its download button


def _column_roles(cls: type[Parameters], *names: str) -> list[Role]:
    """Returns a column role for each of these fields, to be guessed from the field's name."""
    specs = [cls.specs()[name] for name in names]
    return [Role(s.name, s.label, s.name, "any", many=2 * s.is_list, optional=s.default == "") for s in specs]


def _texts(cls: type[Parameters]) -> list[str]:
    return [name for name, spec in cls.specs().items() if spec.kind in (str, tuple[str, ...])]


def _rest(cls: type[Parameters], taken: list[str]) -> list[str]:
    return [name for name in cls.specs() if name not in taken]


def _typed(request: Request, prefix: str, names: list[str]) -> dict[str, Any]:
    return {name: text for name in names if (text := request.text(f"{prefix}.{name}").strip())}


def _column_choice(request: Request, prefix: str, spec: Spec, columns: Sequence[str]) -> Any:
    control = f"{prefix}.{spec.name}"
    if spec.is_list:
        return controls.ticks(request, control, spec.label, columns, split_list(request.text(control)))
    listed = {"": "(none)"} | {c: c for c in (*columns, request.text(control)) if c}
    return controls.choice(request, control, listed, spec.label)


def gaps(request: Request, source: Source) -> Any:
    """Returns the controls for missing income and for enrollment that is only partly known."""
    try:
        options = _gap_options(request, source, source.dataset(request))
    except InputError:  # the cause is in the headline
        options = {}
    fields = [_column_choice(request, _GAPS, Columns.specs()[name], each) for name, each in options.items()]
    return blocks.fold(
        "Missing income and enrollment",
        controls.grid([controls.field(request, "trial_income_model"), *fields]),
        opened=request.scenario["trial_income_model"] != "observed",
    )


def gap_columns(request: Request, source: Source, data: Dataset) -> dict[str, Any]:
    """Returns the columns chosen in `gaps`, without any left over from another file."""
    options = _gap_options(request, source, data)
    return {
        name: text for name, text in _typed(request, _GAPS, list(options)).items() if text in options[name]
    }


def unfitting_gaps(request: Request, source: Source, data: Dataset) -> dict[str, str]:
    """Returns the columns chosen in `gaps` that `gap_columns` leaves out, by their control's label."""
    options = _gap_options(request, source, data)
    chosen = _typed(request, _GAPS, list(options))
    return {Columns.specs()[name].label: text for name, text in chosen.items() if text not in options[name]}


def _gap_options(request: Request, source: Source, data: Dataset) -> dict[str, Sequence[str]]:
    outcomes = source.columns(request, data)["outcomes"]
    return {"income": outcomes, "donor": data.columns, "enrolled": data.columns, "enrolled_outcome": outcomes}


def prices(source: Source) -> Section:
    """Returns the tab that turns raw outcomes, such as arrests, into columns of dollars."""

    def draw_controls(request: Request) -> list[Any]:
        columns = source.joined(request).columns
        specs = sorted(Prices.specs().values(), key=lambda spec: spec.is_list)
        tax = [
            name for name, spec in Prices.specs().items() if spec.group == "Tax" or name.startswith("tax_")
        ]
        named = [spec for spec in specs if spec.name in _texts(Prices)]
        lead = (
            "If your file counts arrests, years in school or the like, name those columns. "
            "Each adds a column of dollars, which you can then check as a benefit."
        )

        def choices(of_tax: bool) -> Any:
            return controls.grid(
                _column_choice(request, PRICES, spec, columns)
                for spec in named
                if (spec.name in tax) == of_tax
            )

        rates = [name for name in tax if name not in _texts(Prices)]
        return [
            blocks.prose(lead),
            blocks.fold("Columns to price", choices(False)),
            blocks.fold(
                "Prices", controls.form(request, PRICES, Prices, _rest(Prices, _texts(Prices) + tax))
            ),
            blocks.fold("Tax on earnings", controls.form(request, PRICES, Prices, rates), choices(True)),
        ]

    def draw(request: Request) -> list[Any]:
        added = source.dataset(request).detected[len(source.joined(request).detected) :]
        return list(map(blocks.prose, added)) or [blocks.empty("No column has been priced yet.")]

    return Section("prices", "Into dollars", [draw], draw_controls)


_SPELLS = Source(
    "spells",
    _column_roles(Spells, *_texts(Spells)),
    {},
    "id,level,start,end\n1,school,6,18\n1,college,18,20\n2,school,6,16.5\n",
)
_SPELL_OPTIONS = _rest(Spells, _texts(Spells))


def _spell_controls(request: Request) -> list[Any]:
    lead = "Upload spells of enrollment, one to a row. Conflicts are settled, to give school and college years by age."
    fields = [
        *source_panel.picker(_SPELLS, request),
        *(controls.field(request, f"spells.{n}", Spells.specs()[n]) for n in _SPELL_OPTIONS),
    ]
    return [blocks.prose(lead), controls.card(fields), *source_panel.options(_SPELLS, request)]


def _enrolment(request: Request) -> list[Any]:
    if not _SPELLS.is_own(request):
        return [blocks.empty("The years by age appear here once a file is uploaded.")]
    data = _SPELLS.dataset(request)
    spells = Spells(**_SPELLS.needed(request, data), **_typed(request, "spells", _SPELL_OPTIONS))
    result = compute(request, results.enrolment(request.scenario, data, spells), data, "Settling the spells")
    if len(result.frame) > _MOST_ROWS:
        raise InputError(
            f"The result has {len(result.frame):,} rows, and this page holds at most {_MOST_ROWS:,}. "
            "For more, use beccaria trial enrolment."
        )
    columns, rows = list(result.frame.columns), words.enrollment_rows(result.frame.to_numpy().tolist())
    text = io.StringIO()
    csv.writer(text).writerows([columns, *([inert(cell) for cell in row] for row in rows)])
    save = controls.action(
        "Download the table", "save", data_filename="enrolment.csv", data_text=text.getvalue()
    )
    table = Table(
        columns, rows[:_SHOWN_ROWS], f"The first rows of {len(rows):,}", " ".join(result.notes), None
    )
    return [*blocks.warnings(result.warnings), controls.buttons(save), table]


_ADULTS = Source(
    "adults",
    _column_roles(Mediation, "outcome", "mediators"),
    {},
    "arrested,suspended,employed\n0,0,1\n1,1,0\n",
)
_YOUNG = Source(
    "young",
    _column_roles(Mediation, "treatment", "household"),
    {},
    "household,treatment,suspended,employed\n1,1,0,1\n",
)
_CHILD_COLUMNS = ["child_age", "parent_age", "age_covariates"]
_ADJUSTMENTS = ["mediator_age", "wage_growth", "discount_rate", "interactions"]
_CHILD_OPTIONS = _rest(Mediation, _texts(Mediation) + _ADJUSTMENTS)


def _child_controls(request: Request) -> list[Any]:
    lead = "Learn how early signs lead to an outcome among adults, and carry that over to the participants' children."
    cards = [
        html.Div(
            [
                html.H3(title),
                controls.grid(
                    [
                        *source_panel.picker(source, request),
                        *(arms.control(request, source) if source is _YOUNG else ()),
                    ]
                ),
                source_panel.template(source),
            ],
            className="card half",
        )
        for title, source in (
            ("Adults, with the outcome and its early signs", _ADULTS),
            ("Children, with the same signs", _YOUNG),
        )
    ]
    columns: Sequence[str] = ()
    with suppress(InputError):  # the cause is shown in place of the forecast
        columns = _YOUNG.dataset(request).columns if _YOUNG.is_own(request) else ()
    named = [_column_choice(request, "forecast", Mediation.specs()[name], columns) for name in _CHILD_COLUMNS]
    return [
        blocks.prose(lead),
        *cards,
        *source_panel.reader(_ADULTS, request, "How the adults' file is read"),
        *source_panel.reader(_YOUNG, request, "How the children's file is read"),
        blocks.fold(
            "Forecast options",
            controls.form(request, "forecast", Mediation, _CHILD_OPTIONS),
            opened=any(name.startswith("forecast.") for name in request.errors),
        ),
        blocks.fold(
            "Adjust for age, interactions and wage growth",
            controls.grid(named)
            if columns
            else blocks.prose("Upload the children's file to name its columns."),
            controls.form(request, "forecast", Mediation, _ADJUSTMENTS),
        ),
    ]


def _children(request: Request) -> list[Any]:
    if not (_ADULTS.is_own(request) and _YOUNG.is_own(request)):
        return [blocks.empty("The forecast appears here once both files are uploaded.")]
    adults, young = _ADULTS.dataset(request), _YOUNG.dataset(request)
    columns = _ADULTS.needed(request, adults) | _YOUNG.needed(request, young)
    columns["treated"] = arms.chosen(request, _YOUNG)
    mediation = Mediation(
        **columns, **_typed(request, "forecast", _CHILD_OPTIONS + _CHILD_COLUMNS + _ADJUSTMENTS)
    )
    result = request.run(
        results.children(request.scenario, adults, young, mediation), "Forecasting", Priority.NEEDED
    )
    return [*blocks.warnings(result.warnings), words.forecast(result)]


ENROLMENT = Section("enrolment", "Enrollment", [notices.above(_SPELLS, _enrolment)], _spell_controls)
CHILDREN = Section(
    "children",
    "Children",
    [notices.above(_ADULTS, notices.above(_YOUNG, _children))],
    _child_controls,
)
