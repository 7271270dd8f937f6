"""A case to FOSSILOM's inputs."""

import os
from datetime import UTC, date, datetime

from legacy_io.plugin import Case, Log, Place

from . import quirks
from .inputs import PER_RUN, Inputs
from .state import given_values, resolve


def build(case: Case, log: Log) -> Inputs:
    runs = []
    for number in range(1, case.items + 1):
        given = given_values(case, number)
        known = {name: value for name, value in given.items() if value in (PER_RUN[name].choices or [value])}
        runs.append(resolve(known))
        quirks.check(case, number, runs[-1], log)
    return Inputs(case.value("constants"), f"{_run_date(case, log):%m-%d-%Y}", tuple(runs))


def _run_date(case: Case, log: Log) -> date:
    if given := case.given("run_date"):
        for form in ("%m-%d-%Y", "%Y-%m-%d"):
            try:
                return datetime.strptime(given, form)
            except ValueError:
                continue
        log.error(f"must be a date such as 09-01-1989 or 1989-09-01, not {given!r}", case.at("run_date"))
    elif epoch := os.environ.get("SOURCE_DATE_EPOCH"):
        try:
            return datetime.fromtimestamp(int(epoch), UTC)
        except (ValueError, OverflowError, OSError):
            log.error(f"must be a count of seconds since 1970, not {epoch!r}", Place("SOURCE_DATE_EPOCH"))
    return date.today()
