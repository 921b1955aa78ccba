"""Gather what failed or is undecided, each thing once, for the top of a report."""

import json
from collections.abc import Iterator
from dataclasses import dataclass

from subsched_checks.proofs.claims.claim import Claim
from subsched_checks.proofs.claims.registry import CLAIMS
from subsched_checks.proofs.results import About, Departure, Ruling
from subsched_checks.proofs.running.checking import Report, is_cut_short

__all__ = ["Departed", "Trouble", "departed", "json_pieces", "owner_of", "troubles"]


@dataclass(frozen=True)
class Departed:
    """The best instance on which the code departs from one claim, and the methods that found any.

    The first of the `methods` found this one.
    """

    name: str
    departure: Departure
    methods: list[str]

    @property
    def claim(self) -> Claim | None:
        """The claim, unless the check that failed belongs to none."""
        return CLAIMS.get(self.name)


@dataclass(frozen=True)
class Trouble:
    """One cause, other than a departure, for which some claims do not hold."""

    verdict: Ruling
    detail: str
    methods: list[str]
    claims: list[str]


def owner_of(departure: Departure) -> str:
    """Return the claim named as the failed check is, or else the first that owns that check."""
    owners = (claim.id for claim in CLAIMS.values() if claim.owns(departure.check))
    return departure.check if departure.check in CLAIMS else next(owners, departure.check)


def departed(report: Report) -> list[Departed]:
    """List the claims that the code departs from. The one to look at is first."""
    found: dict[str, Departed] = {}
    for method, departure in report.departures:
        name = owner_of(departure)
        methods = found.setdefault(name, Departed(name, departure, [])).methods
        methods += [method] * (method not in methods)
    return list(found.values())


def troubles(report: Report) -> list[Trouble]:
    """List the causes, refutations first."""
    found: dict[tuple[Ruling, str], Trouble] = {}
    for claim, method, verdict, detail in _causes(report):
        trouble = found.setdefault((verdict, detail), Trouble(verdict, detail, [], []))
        trouble.methods.extend({method} - {"", *trouble.methods})
        trouble.claims.extend({claim} - {*trouble.claims})
    return sorted(found.values(), key=lambda trouble: trouble.verdict != Ruling.REFUTED)


def _causes(report: Report) -> Iterator[tuple[str, str, Ruling, str]]:
    for result in report.results:
        name = result.claim.id
        if not result.checks:
            yield name, "", Ruling.UNDECIDED, "no method that ran applies"
        for check in result.checks:
            departs = (check.about, check.verdict) == (About.CODE, Ruling.REFUTED)
            if is_cut_short(check):
                yield name, check.method, check.verdict, "the runs stopped at a departure"
            elif check.verdict != Ruling.HOLDS and not (
                departs and _explains(report, check.detail)
            ):
                yield name, check.method, check.verdict, check.detail


def _explains(report: Report, detail: str) -> bool:
    return any(departure.message in detail for _, departure in report.departures)


def json_pieces(departure: Departure) -> list[str]:
    """Write the instance as JSON, in pieces between which a line may break."""
    return json.dumps(departure.instance, separators=(",\n", ":\n")).split("\n")
