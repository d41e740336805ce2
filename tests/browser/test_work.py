"""Her work is one thing: nothing that she set is lost, or carried where she cannot see it."""

import random
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from dashboard.scenario import read_query

# Pages that answer at once, each with the name of its link and the boxes that a walk may type in.
PAGES = {
    "/bill": ("Build a bill", {"effective": ["2028-01-01", "2029-07-01"]}),
    "/perry": ("Preschool", {"discount_rate": ["0.05", "0.07"]}),
    "/": ("Police and sentences", {"police": ["+5%", "-10%"], "time_served": ["-25%", "+10%"]}),
}


def values_of(visitor):
    return read_query(urlsplit(visitor.page.url).query)


class Model:
    """What a tab should hold: one work with its steps, and a history that is only of pages."""

    def __init__(self, path):
        self.values, self.past, self.future = {}, [], []
        self.behind, self.path, self.ahead = [], path, []

    def edit(self, name, text):
        if self.values.get(name, "") != text:
            self.past, self.future = [*self.past, self.values], []
            self.values = {key: value for key, value in (self.values | {name: text}).items() if value}

    def step(self, source, target):
        if source:
            target.append(self.values)
            self.values = source.pop()

    def turn(self, source, target):
        target.append(self.path)
        self.path = source.pop()


def one_step(visitor, model, chance):
    page = visitor.page
    moves = ["edit"] * 3 + ["visit", "visit", "reload", "undo", "undo", "redo"]
    move = chance.choice(moves + ["back"] * 2 * bool(model.behind) + ["forward"] * 3 * bool(model.ahead))
    if move == "edit":
        name, texts = chance.choice(sorted(PAGES[model.path][1].items()))
        text = chance.choice([*texts, ""])
        visitor.type(name, text)
        model.edit(name, text)
    elif move == "visit":
        path = chance.choice([path for path in PAGES if path != model.path])
        page.locator(f'nav a[data-page="{path[1:]}"]').dispatch_event("click")
        model.behind, model.path, model.ahead = [*model.behind, model.path], path, []
    elif move in ("undo", "redo"):
        page.locator(f".actions [data-action={move}]").dispatch_event("click")
        model.step(*((model.past, model.future) if move == "undo" else (model.future, model.past)))
    elif move == "reload":
        page.reload()
    else:
        page.go_back() if move == "back" else page.go_forward()
        model.turn(*((model.behind, model.ahead) if move == "back" else (model.ahead, model.behind)))
    return move


@pytest.mark.parametrize("seed", [1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in (2, 3))])
def test_a_random_walk_ends_where_a_plain_model_says(visitor, seed):
    chance, model, moves = random.Random(seed), Model("/bill"), []
    visitor.open("/bill")
    for _ in range(24):
        moves.append(one_step(visitor, model, chance))
        visitor.page.wait_for_selector(f'[data-opened="{model.path[1:]}"]')
        visitor.settle()
        assert (urlsplit(visitor.page.url).path, values_of(visitor)) == (model.path, model.values), moves
    assert {"edit", "visit", "back", "undo"} <= set(moves)


def test_back_and_reload_keep_her_figures_and_her_undo(visitor):
    visitor.open("/bill?place=OH&p1=release,offenses:theft").go("See its figures, or add your own")
    visitor.type("prison_cost", "35,000").page.go_back()
    assert values_of(visitor.settle())["prison_cost"] == "35000"
    visitor.page.reload()
    assert "prison_cost" not in values_of(visitor.settle().press("Undo"))


def test_another_link_starts_afresh_and_back_returns_to_the_work_before_it(visitor):
    visitor.open("/bill?place=OH").type("effective", "2028-01-01").open("/bill?place=TX")
    expect(visitor.page.locator(".actions [data-action=undo]")).to_have_attribute("aria-disabled", "true")
    assert values_of(visitor) == {"place": "TX", "vintage": "2022"}
    visitor.page.go_back()
    assert values_of(visitor.settle())["effective"] == "2028-01-01"
    assert "effective" not in values_of(visitor.press("Undo"))


def test_a_change_of_place_says_what_it_leaves_behind_and_what_it_carries(visitor):
    visitor.open("/bill?place=OH&prison_cost=35000&jail_rate=20000").pick("place", "Texas")
    expect(visitor.page.locator("#told")).to_contain_text("Left behind")
    expect(visitor.page.locator("#told")).to_contain_text("jail rate")
    assert values_of(visitor.press("Undo that"))["prison_cost"] == "35000"
    expect(visitor.page.locator("#told")).to_be_empty()


def test_reset_leaves_no_title_for_the_next_note(visitor):
    visitor.open("/bill?place=OH&bill_number=HB+1&p1=release,offenses:theft").press("Reset")
    assert values_of(visitor) == {"place": "OH", "vintage": "2022"}


def test_a_box_asks_what_a_plus_means_and_changes_nothing_until_it_is_told(visitor):
    visitor.open("/?place=CA").type("police", "+5")
    expect(visitor.message("police")).to_contain_text("Which do you mean?")
    assert "police" not in values_of(visitor)
    assert values_of(visitor.press("5% more"))["police"] == "+5%"
    assert values_of(visitor.type("time_served", "-20"))["time_served"] == "-20%"
    assert "police" not in values_of(visitor.type("police", ""))
