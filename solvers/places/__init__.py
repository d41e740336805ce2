"""The one table of places that every model is given."""

from solvers.places.offenses import GROUPS, OFFENSES, PROPERTY_AND_ROBBERY, offense_key, offense_words
from solvers.places.place import Offense, Place, Rate
