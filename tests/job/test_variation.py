"""A variation reuses what its changes do not touch, and must give what a fresh run gives."""

import random

import pytest

import legacy_io
from tests import random_decks
from tests.support import as_bytes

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
