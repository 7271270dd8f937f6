"""A variation reuses what its changes do not touch, and must give what a fresh run gives."""

import random
from importlib import import_module
from types import SimpleNamespace

import pytest

import legacy_io
from legacy_io.job.evaluate import evaluate
from legacy_io.job.load import Options, load_text, text_of
from legacy_io.job.reuse import ReusedStep
from legacy_io.job.variation import base_case_of
from legacy_io.messages import Log, Place
from tests import random_decks
from tests.support import as_bytes, deck_path

SETTINGS = {
    "DISR[2]": [0.1, -1, 35],
    "NYRS[1]": [1, 2, 99],
    "RVAL": [0, 12.5],
    "wood_price_growth[3]": [-0.02, -2],
    "AFMC[3]": [0.92, 1],
    "NCAF[2]": [2, 5],
}


@pytest.mark.parametrize("seed", range(6))
def test_each_case_of_a_sweep_is_as_a_run_of_its_own(seed):
    rng, deck = random.Random(seed), as_bytes(random_decks.deck("compare", seed, alternatives=3))
    cases = [
        {name: rng.choice(SETTINGS[name]) for name in rng.sample(list(SETTINGS), rng.randint(0, 2))} for _ in range(40)
    ]
    rows = iter(legacy_io.sweep(deck, cases=cases))
    for case in cases:
        try:
            result = legacy_io.run(deck, set=case)
        except legacy_io.DeckError:
            assert next(rows)["status"] == "failed"
            continue
        for expected in result.headline:
            assert expected.items() <= (row := next(rows)).items()
        warnings = [message.text for message in result.messages if message.severity == "warning"]
        assert all(text in row["message"] for text in warnings if "overflows its field" not in text)


@pytest.mark.parametrize("program", random_decks.PROGRAMS)
def test_a_change_of_any_one_input_reaches_every_result(program):
    loaded = load_text(text_of(as_bytes(random_decks.deck(program, 4)), "deck", None), Options())
    base_case_of(loaded, "original")

    def results(case, **how):
        try:
            return evaluate(loaded.model, case, "original", Log(), reviewed=False, **how).results
        except legacy_io.DeckError:
            return None

    unchanged, moved = results(loaded.case, varied=True), 0
    for name, entries in loaded.case.entries.items():
        for index, entry in list(entries.items())[:3]:
            if not isinstance(entry.value, str) and name != loaded.model.deck.count:
                value = (entry.value or 0) + 1 if loaded.model.by_name[name].kind is int else (entry.value or 0.1) * 0.9
                case = loaded.case.changed([(name, index, value, Place(""))])
                fresh = results(case)
                assert results(case, varied=True) == fresh, (name, index)
                moved += fresh not in (None, unchanged)
    assert moved > 5


def test_a_step_runs_again_only_for_what_it_reads_on_any_branch():
    runs = []

    def cost(plant, years):
        runs.append(plant.fuel)
        return years * (plant.wood_price if plant.fuel == "wood" else plant.oil_price)

    step, plant = ReusedStep(cost), {"fuel": "wood", "wood_price": 2, "oil_price": 5, "title": "A"}
    changes = [{}, {"title": "B"}, {"oil_price": 6}, {"fuel": "oil"}, {"fuel": "oil", "oil_price": 7}, {"fuel": "oil"}]
    assert [step(SimpleNamespace(**plant | change), 10) for change in changes] == [20, 20, 20, 50, 70, 50]
    assert runs == ["wood", "oil", "oil"]
    assert step(SimpleNamespace(**plant | {"fuel": "oil"}), 3) == 15


def test_a_sweep_of_prices_works_out_each_heat_balance_once(monkeypatch):
    heat, runs = import_module("legacy_io.models.compare.heat"), []
    balance = heat.balance
    monkeypatch.setattr(heat, "balance", lambda *given: runs.append(1) or balance(*given))
    rows = list(legacy_io.sweep(deck_path("compare"), {"RVAL": "5.01:40.01:20"}))
    assert len({row["present_value"] for row in rows}) > 20
    assert 1 <= len(runs) <= 3
