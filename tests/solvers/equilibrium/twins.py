"""Slow, plain solutions of the model that share no code with the solver."""

import numpy as np
from scipy.special import ndtr

YEARS = 27


def growth(model, age):
    return max(1, np.exp(model.wage_growth + model.wage_curvature * (2 * age + 1))) if age < YEARS else 1


def offence_cost(model, age):
    if age < 7:
        return model.offence_cost_young
    return model.offence_cost_middle if age < 17 else model.offence_cost_older


def wage_points(model, points):
    return 100 * np.exp(model.wage_log_mean + np.linspace(-9, 8, points))


def value_iteration(model, p, mu, points=3000):
    """Cut-offs by age from the Bellman equations as the paper writes them, and V_free − V_prison."""
    wage = wage_points(model, points)
    caught = 1 - np.exp(-model.opportunities * p)
    risk = (1 - mu) * caught

    def step(age, free, jailed):
        beta = model.discount_factor * (1 - model.exit_rate if age == YEARS else 1)
        gain = (model.loot * (1 - p) - offence_cost(model, age)) * caught / p
        up, down = growth(model, age) * wage, model.skill_retention * wage
        honest = beta * np.interp(up, wage, free)
        crime = gain + (1 - risk) * honest + risk * beta * np.interp(up, wage, jailed)
        inside = model.prison_consumption + beta * np.interp(down, wage, (1 - mu) * jailed + mu * free)
        return wage + np.maximum(honest, crime), inside, honest - crime

    free, jailed, change = np.zeros(points), np.zeros(points), np.inf
    while change > 1e-9:
        before = free + jailed
        free, jailed, deterrent = step(YEARS, free, jailed)
        change = np.max(np.abs(free + jailed - before) / (np.abs(free + jailed) + 1))

    cutoffs, freedom = np.empty(YEARS + 1), np.empty((YEARS + 1, points))
    for age in range(YEARS, -1, -1):
        free, jailed, deterrent = step(age, free, jailed)
        cutoffs[age] = np.interp(0, np.maximum.accumulate(deterrent), wage, left=0, right=np.inf)
        freedom[age] = free - jailed
    return cutoffs, freedom


def grid_crimes(model, p, mu, cutoffs, points=3000):
    """Crimes a year, by pushing a histogram of wages through life."""
    logs = np.log(wage_points(model, points))
    step = logs[1] - logs[0]

    def move(mass, factor):
        return np.interp(logs - np.log(factor), logs, mass, left=0, right=0)

    edges = np.append(logs - step / 2, np.inf) - np.log(100)
    free = model.entrants * np.diff(ndtr((edges - model.wage_log_mean) / model.wage_log_sd))
    jailed, offenders, age = np.zeros(points), 0.0, 0
    caught = 1 - np.exp(-model.opportunities * p)
    while free.sum() + jailed.sum() > 1e-6 * model.entrants:
        offending = free * np.clip((np.log(max(cutoffs[min(age, YEARS)], 1e-9)) - logs) / step + 0.5, 0, 1)
        offenders += offending.sum()
        admitted = (1 - mu) * caught * offending
        inside, alive = move(jailed, model.skill_retention), 1 - model.exit_rate * (age >= YEARS)
        free = alive * (move(free - admitted, growth(model, age)) + mu * inside)
        jailed = alive * (move(admitted, growth(model, age)) + (1 - mu) * inside)
        age += 1
    return offenders * caught / p


def plain_equilibrium(model, police, sentence, points=3000):
    """p and crimes, by going back and forth between them until they agree."""
    mu, effort = 1 / (1 + sentence / 12), model.patrol_efficiency * police / 1000
    p, before = 1 - np.exp(-effort), np.inf
    while abs(p - before) > 1e-6 * p:
        crimes = grid_crimes(model, p, mu, value_iteration(model, p, mu, points)[0], points)
        p, before = 1 - np.exp(-effort + model.police_load * crimes / 1e6 * p), p
    return p, crimes


def simulate_lives(model, p, mu, lives, seed):
    """Yearly totals and their standard errors, from individual lives followed one crime at a time."""
    rng = np.random.default_rng(seed)
    cutoffs, freedom = value_iteration(model, p, mu)
    points = wage_points(model, freedom.shape[1])
    wage = 100 * rng.lognormal(model.wage_log_mean, model.wage_log_sd, lives)
    unscarred, jailed, who = wage.copy(), np.zeros(lives, dtype=bool), np.arange(lives)
    names = "crimes offenders prisoners admissions crime stolen freedom human_capital work worth"
    sums, age = {name: np.zeros(lives) for name in names.split()}, 0
    while who.size:
        offends = ~jailed & (wage < cutoffs[min(age, YEARS)])
        chances = rng.poisson(model.opportunities, offends.sum())
        fatal = rng.geometric(p, offends.sum())
        crimes, caught = np.minimum(chances, fatal), fatal <= chances
        held = jailed.copy()
        held[offends] = caught
        held &= rng.random(who.size) >= mu

        offenders = who[offends]
        sums["crimes"][offenders] += crimes
        sums["offenders"][offenders] += 1
        sums["admissions"][offenders] += held[offends]
        sums["crime"][offenders] += crimes * (model.victim_harm + offence_cost(model, age))
        sums["stolen"][offenders] += (crimes - caught) * model.loot
        sums["worth"][offenders] += np.interp(wage[offends], points, freedom[min(age, YEARS)])
        sums["prisoners"][who] += jailed
        sums["freedom"][who] += jailed * (wage - model.prison_consumption)
        sums["human_capital"][who] += unscarred - wage
        sums["work"][who] += ~jailed * (unscarred - wage)

        wage = wage * np.where(jailed, model.skill_retention, growth(model, age))
        unscarred, jailed = unscarred * growth(model, age), held
        if age >= YEARS:
            alive = rng.random(who.size) >= model.exit_rate
            wage, unscarred, jailed, who = wage[alive], unscarred[alive], jailed[alive], who[alive]
        age += 1
    return {
        name: (model.entrants * each.mean(), model.entrants * each.std() / np.sqrt(lives))
        for name, each in sums.items()
    }
