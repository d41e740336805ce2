"""Commands about places."""

from dashboard.commands import Command
from dashboard.topics.path.commands import FLAGS
from dashboard.topics.places import results, words
from dashboard.topics.places.results import every
from dashboard.topics.places.results.bill import PortableBill
from dashboard.topics.places.results.table import PlaceColumns
from dashboard.topics.places.words.every import links, table
from dashboard.topics.places.words.offenses import as_read
from dashboard.topics.score.commands import USES
from solvers.bills import Office
from solvers.equilibrium import Place
from solvers.equilibrium.parameters import Labelled
from solvers.places.own import OffenseColumns
from solvers.places.vintages import Vintage

_BILL = tuple(
    flag for flag in dict.fromkeys(["offenses", *FLAGS, *Office.specs()]) if flag not in ("place", "vintage")
)
COMMANDS = {
    "places": Command(
        lambda scenario: results.listing(scenario["vintage"]),
        lambda found: [words.table(found)],
        (Vintage,),
        ("vintage",),
    ),
    "offense-table": Command(
        results.offense_table,
        lambda found: [as_read(found)],
        (Place, Labelled),
        ("place", "place_name", "currency", "price_year"),
        OffenseColumns,
        saves=True,
        reads=True,
    ),
    "every-place": Command(
        every.in_states,
        lambda found: [table(found)],
        USES,
        (*_BILL, "vintage"),
        quick=lambda scenario: not PortableBill(scenario).suits_model,
        takes_bill=True,
    ),
    "places-file": Command(
        every.in_table,
        lambda found: [table(found), links(found)] if found.bill else [links(found)],
        USES,
        _BILL,
        PlaceColumns,
        reads=True,
    ),
}
