"""What one crime costs its victim, in 2017 dollars. These are published figures.

They are those of Miller and others (2020), as given in Table A3.9 of García, Bennhoff, Leaf and Heckman, split into
money losses (medical care, mental health care, work and property) and quality of life.
"""

PRICE_YEAR = 2017
MONEY_LOSS = {
    "murder": 1_853_546,
    "rape": 10_694,
    "robbery": 6_272,
    "assault": 3_147,
    "child_abuse": 15_049,
    "burglary": 1_664,
    "larceny": 480,
    "vehicle_theft": 6_316,
    "fraud": 1_911,
    "vandalism": 390,
}
QUALITY_OF_LIFE = {
    "murder": 5_150_836,
    "rape": 152_683,
    "robbery": 13_004,
    "assault": 14_333,
    "child_abuse": 43_415,
}
