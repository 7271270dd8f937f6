from pathlib import Path

from tests.support import deck_path, process, run_sample


def test_a_damaged_cache_of_templates_costs_only_time(tmp_path):
    def report():
        return process("run", deck_path("cogen"), env={"TMPDIR": str(tmp_path)}).stdout

    assert report() == run_sample("cogen").text
    (cached,) = Path().rglob("*.cache")
    cached.write_bytes(cached.read_bytes()[:20])  # past the mark that Jinja checks for itself
    assert report() == run_sample("cogen").text
