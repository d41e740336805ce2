"""The 15 offenses that a state's prisoners are counted by, and the groups that bills name."""

_KINDS = {
    "violent": ("homicide", "sexual-assault", "robbery", "assault", "other-violent"),
    "property": ("burglary", "theft", "vehicle-theft", "fraud", "other-property"),
    "drug": ("drug-possession", "drug-trafficking"),
    "public-order": ("weapons", "dwi", "other-public-order"),
}
OFFENSES = tuple(name for names in _KINDS.values() for name in names)
GROUPS = _KINDS | {
    "nonviolent": tuple(name for name in OFFENSES if name not in _KINDS["violent"]),
    "all": OFFENSES,
}
# What the life-cycle model is about, and what the sliders cover to begin with.
PROPERTY_AND_ROBBERY = ("property", "robbery")

_IN_WORDS = {
    "dwi": "DWI",
    "other-violent": "other violent",
    "other-property": "other property",
    "other-public-order": "other public-order",
    "public-order": "public-order",
}


def offense_key(text: str) -> str:
    """Returns the one spelling of an offense's name: "Vehicle theft" becomes "vehicle-theft"."""
    key = "-".join(text.casefold().replace("_", " ").replace("-", " ").split())
    return "nonviolent" if key == "non-violent" else key


def offense_words(name: str) -> str:
    """Returns an offense or group as it reads before "cases" in a sentence."""
    return _IN_WORDS.get(name, name.replace("-", " "))


def spread_of(name: str) -> float:
    """Returns the standard deviation of an offense's stays over their mean, fitted to national time served."""
    return 1.0 if name == "homicide" else 1.3


def groups_of(name: str) -> tuple[str, ...]:
    """Returns the groups that hold this offense. One that is not among the 15 is only in "all"."""
    return tuple(group for group, names in GROUPS.items() if name in names or group == "all")
