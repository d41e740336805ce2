"""Published figures: García, Bennhoff, Leaf and Heckman, appendix Tables A3.4, A3.5 and A3.7.

A record is four lifetime means a person: arrests, custodial sentences, years inside among those sentenced,
and probation sentences. Each pair is treatment, then control. Rows of zeros are left out.
"""

Record = tuple[float, float, float, float]

# Treatment, then control. The tables do not print these; they reproduce the tables' pooled rows.
PEOPLE = {"male": (33, 39), "female": (25, 26)}

FELONIES: dict[tuple[str, str], tuple[Record, Record]] = {
    ("murder", "male"): ((0.03, 0.03, 7.50, 0), (0.05, 0.05, 32.50, 0)),
    ("murder", "female"): ((0, 0, 0, 0), (0.04, 0, 0, 0)),
    ("rape", "male"): ((0.12, 0.06, 1.08, 0.03), (0.46, 0.13, 4.77, 0.03)),
    ("robbery", "male"): ((0.24, 0.09, 10.67, 0), (0.31, 0.13, 3.18, 0)),
    ("robbery", "female"): ((0, 0, 0, 0), (0.04, 0.04, 4.00, 0)),
    ("assault", "male"): ((0.42, 0.06, 3.83, 0), (0.85, 0.28, 2.16, 0.05)),
    ("burglary", "male"): ((0.64, 0.18, 3.56, 0.18), (0.54, 0.21, 1.29, 0.05)),
    ("burglary", "female"): ((0, 0, 0, 0), (0.04, 0, 0, 0)),
    ("larceny", "male"): ((0.39, 0.15, 1.40, 0.12), (1.08, 0.26, 2.85, 0.10)),
    ("larceny", "female"): ((0, 0, 0, 0), (0.08, 0.04, 0.08, 0.04)),
    ("vehicle_theft", "male"): ((0.06, 0, 0, 0), (0.13, 0.03, 0.25, 0.03)),
    ("fraud", "male"): ((0.70, 0.03, 1.00, 0.06), (0.13, 0.05, 0.75, 0)),
    ("fraud", "female"): ((0.16, 0, 0, 0.04), (0.08, 0, 0, 0.04)),
    ("vandalism", "male"): ((0.03, 0, 0, 0), (0, 0, 0, 0)),
    ("stolen_property", "male"): ((0.12, 0.09, 1.19, 0.03), (0.15, 0.13, 1.93, 0.03)),
    ("drug_offence", "male"): ((0.64, 0.27, 6.14, 0.09), (0.77, 0.28, 2.36, 0.10)),
    ("drug_offence", "female"): ((0, 0, 0, 0), (0.19, 0.08, 1.75, 0.12)),
    ("disorderly_conduct", "male"): ((0.18, 0.09, 2.06, 0.03), (0.38, 0.08, 1.58, 0)),
    ("disorderly_conduct", "female"): ((0, 0, 0, 0), (0.08, 0.04, 1.75, 0)),
    ("miscellaneous", "male"): ((0.45, 0.06, 1.58, 0.03), (0.26, 0, 0, 0.03)),
}

MISDEMEANOURS: dict[tuple[str, str], tuple[Record, Record]] = {
    ("assault", "male"): ((0.45, 0.09, 0.18, 0.09), (1.15, 0.28, 0.28, 0.18)),
    ("assault", "female"): ((0.08, 0, 0, 0.04), (0.50, 0.12, 0.08, 0)),
    ("child_abuse", "male"): ((0.03, 0, 0, 0), (0, 0, 0, 0)),
    ("larceny", "male"): ((0.61, 0.18, 0.36, 0.03), (0.79, 0.31, 0.09, 0)),
    ("larceny", "female"): ((0.12, 0.08, 0.54, 0.04), (0.46, 0.19, 0.18, 0.08)),
    ("burglary", "male"): ((0.03, 0, 0, 0), (0.13, 0.05, 0.07, 0.03)),
    ("fraud", "male"): ((0.06, 0.06, 0.11, 0), (0.36, 0.18, 0.08, 0.03)),
    ("fraud", "female"): ((0.12, 0, 0, 0), (0.19, 0.12, 0.06, 0)),
    ("vandalism", "male"): ((0.09, 0.03, 0.16, 0), (0.21, 0.05, 0.07, 0)),
    ("vandalism", "female"): ((0.04, 0, 0, 0), (0.08, 0, 0, 0)),
    ("stolen_property", "male"): ((0.03, 0.03, 0.25, 0.03), (0.03, 0, 0, 0)),
    ("drug_offence", "male"): ((0.33, 0.06, 0.13, 0.09), (0.54, 0.21, 0.28, 0.03)),
    ("drug_offence", "female"): ((0.08, 0.04, 0.12, 0), (0.23, 0.08, 0.14, 0)),
    ("disorderly_conduct", "male"): ((1.00, 0.18, 0.11, 0.09), (0.92, 0.31, 0.15, 0.15)),
    ("disorderly_conduct", "female"): ((0.04, 0, 0, 0), (0.42, 0.04, 0.01, 0.04)),
    ("driving_offence", "male"): ((3.18, 0.42, 0.05, 0), (4.21, 0.95, 0.08, 0.15)),
    ("driving_offence", "female"): ((1.60, 0.16, 0.05, 0.08), (1.81, 0.19, 0.13, 0.12)),
    ("miscellaneous", "male"): ((0.48, 0.12, 0.09, 0.03), (0.69, 0.26, 0.24, 0.13)),
    ("miscellaneous", "female"): ((0.16, 0, 0, 0), (0.23, 0.08, 0.02, 0)),
}

_VIOLENT = {"us": 2.97, "midwest": 4.36}
_PROPERTY = {"us": 12.19, "midwest": 12.32}

# Victimizations for each arrest. Other types have no victim cost in Table A3.9.
VICTIMS_PER_ARREST = {
    "murder": {"us": 1.65, "midwest": 2.35},
    "rape": {"us": 7.48, "midwest": 9.13},
    "robbery": {"us": 5.24, "midwest": 7.72},
    "assault": {"us": 2.13, "midwest": 3.11},
    "burglary": {"us": 12.83, "midwest": 18.78},
    "larceny": {"us": 12.54, "midwest": 11.82},
    "vehicle_theft": {"us": 7.93, "midwest": 7.11},
    "child_abuse": _VIOLENT,
    "fraud": _PROPERTY,
    "vandalism": _PROPERTY,
}
