"""The one table of places that every model is given."""

from solvers.places.bundled import NATION, PRICE_YEAR, PRICE_YEARS, code_of, price_level, price_rise
from solvers.places.figure import POLICE_SHARE, Figure, Preset
from solvers.places.offenses import GROUPS, OFFENSES, PROPERTY_AND_ROBBERY, offense_key, offense_words
from solvers.places.place import Offense, Place, Rate
from solvers.places.table import CRIME_YEAR, MIX_YEAR, YEAR, find, states
from solvers.places.vintages import NEWEST, OLDER_FIGURES, OLDEST, preset, presets
