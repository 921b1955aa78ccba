"""B1 to B5 on concrete instances: the run-time checks, then a comparison with enumeration."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations

from hypothesis import strategies as st

from subsched import Instance, InvariantError, Plan, plan
from subsched.invariants.paced import FOUR_THIRDS, check_ratio
from subsched_checks.brute_force import BruteForce, Document, Jobs, all_subsets
from subsched_checks.random_instances import table_of
from subsched_checks.strategies import documents, near_four_thirds

__all__ = [
    "check_few_speeds",
    "check_hidden_set",
    "check_machines",
    "check_paced",
    "plan_documents",
]

_RATIOS = ("2", "3/2", "7/5", "27/20")


def plan_documents() -> st.SearchStrategy[Document]:
    """Draw small instances. Those of the usual kind are nearly always solved exactly."""
    return documents(5) | near_four_thirds(5)


def check_paced(instance: Instance, truth: BruteForce) -> list[str]:
    """B1 and B2, for the process and for the sweep. Return the hard features of the instance."""
    result = plan(instance, FOUR_THIRDS, method="paced")
    _require("b1", result.rejected == truth.paced and result.objective == truth.cost(truth.paced))
    check_ratio("b1", result.objective, FOUR_THIRDS, truth.optimum)
    compacted = truth.cost(truth.best_dates[0].rejected[-1])
    _require("b1", result.objective <= compacted)
    _require("b2", truth.lower_bound <= result.lower_bound == truth.paced_bound <= truth.optimum)
    return _present(
        {
            "above Z*": result.objective > truth.optimum,
            "above (5/4)·Z*": 4 * result.objective > 5 * truth.optimum,
            "below the paper's": result.objective < compacted,
            "LB above D4's": result.lower_bound > truth.lower_bound,
        }
    )


def check_few_speeds(instance: Instance, truth: BruteForce) -> list[str]:
    """B3, for the speeds that `plan` picks for several ratios."""
    results = [plan(instance, ratio) for ratio in _RATIOS]
    for ratio, result in zip(_RATIOS, results, strict=True):
        speeds = [entry.speed for entry in result.certificate.speeds]
        sets = {truth.set_at(date, speed) for date in truth.dates for speed in speeds}
        _require("b3", result.objective == min(map(truth.cost, sets)))
        _require("b3", truth.lower_bound <= result.lower_bound <= truth.paced_bound)
        _require("b3", result.ratio <= Fraction(ratio))
        check_ratio("b3", result.objective, result.ratio, truth.optimum)
    return _present(
        {
            "more speeds are cheaper": results[-1].objective < results[0].objective,
            "above (5/4)·Z*": 4 * results[-1].objective > 5 * truth.optimum,
        }
    )


def check_machines(instance: Instance, truth: BruteForce) -> list[str]:
    """B5, on two and on three machines."""
    above = False
    for machines in (2, 3):
        result, best = plan(instance, machines=machines), truth.optimum_on(machines)
        check_ratio("b5", result.objective, Fraction(2), best)
        z, bound = _on_one_machine(truth, result)
        _require("b5", bound <= result.lower_bound <= best and result.objective <= z <= 2 * bound)
        if not any(truth.release.values()):
            check_ratio("b5", result.objective, 2 - Fraction(1, machines), best)
        above |= result.objective > best
    return _present({"above Z*": above})


def check_hidden_set(k: int) -> int:
    """B4's pairs of instances with 2k unit jobs, all but the counting. Return their number."""
    units = [f"u{index}" for index in range(2 * k)]
    plain, pairs = _hiding(units, frozenset(), 0), 0
    _require("b4", plain.is_valid() and plain.optimum == 2 * k)
    # Every other hidden set gives the same instance, but for the names.
    hidden = frozenset(units[:k])
    for cap in range(k // 2 + 1, k):
        other = _hiding(units, hidden, cap)
        _require("b4", other.is_valid() and other.optimum <= k + cap)
        for jobs in all_subsets(units):
            if plain.pi[jobs] != other.pi[jobs]:
                parts = combinations(jobs, min(k, len(jobs)))
                _require("b4", all(len(hidden.intersection(part)) > cap for part in parts))
        pairs += 1
    return pairs


def _hiding(units: list[str], hidden: Jobs, cap: int) -> BruteForce:
    k = len(units) // 2
    jobs = [{"id": job, "release": 0, "processing": 1} for job in units]
    jobs.append({"id": "late", "release": k, "processing": 0})
    rank = table_of(units, lambda s: Fraction(min(k, len(s - hidden) + min(cap, len(s & hidden)))))
    terms = [rank, {"type": "modular", "weights": {"late": 2 * k}}]
    return BruteForce({"jobs": jobs, "penalty": {"type": "sum", "terms": terms}})


def _on_one_machine(truth: BruteForce, result: Plan) -> tuple[Fraction, Fraction]:
    """Return the paper's Z for B5's instance on one machine, and D4's bound with the true r_min."""
    share = Fraction(1, result.machines)
    due = {job: r + (1 - share) * truth.processing[job] for job, r in truth.release.items()}

    def least(r: Fraction, speed: Fraction) -> Iterator[Fraction]:
        for jobs, value in truth.pi.items():
            if all(due[job] <= r for job in truth.everything - jobs):
                yield value + speed * truth.work(truth.everything - jobs)

    z = min(r + min(least(r, share)) for r in {Fraction(0), *due.values()})
    bounds = (
        max(r + min(least(r, Fraction(0))), min(truth.release.values()) + min(least(r, share)))
        for r in due.values()
    )
    return z, min([truth.pi[truth.everything], *bounds])


def _require(claim: str, holds: bool) -> None:
    if not holds:
        raise InvariantError(claim, "the enumeration disagrees")


def _present(features: dict[str, bool]) -> list[str]:
    return [name for name, present in features.items() if present]
