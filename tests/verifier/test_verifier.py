import io
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from subsched import (
    Instance,
    InvalidSolutionError,
    VerificationError,
    dumps,
    load_solution,
    solve,
    verify,
)
from subsched.penalties import Coverage
from subsched_checks.brute_force import BruteForce
from subsched_checks.strategies import documents, instances
from tests.samples import instance_of, jobs, opaque
from tests.verifier.forging import read, tampered

AB = ["a", "b"]


def claims_hold(truth, solution):
    """The file's claims, decided by enumeration."""

    def end_of(schedule, free):
        assert sorted(slot.id for slot in schedule) == sorted(solution.accepted)
        for slot in schedule:
            assert slot.start >= max(free, truth.release[slot.id])
            assert slot.end == slot.start + truth.processing[slot.id]
            free = slot.end
        return free

    assert solution.accepted == truth.everything - solution.rejected
    assert solution.penalty == truth.pi[solution.rejected]
    assert solution.makespan == end_of(solution.schedule, solution.r)
    assert solution.objective == truth.objective == solution.makespan + solution.penalty
    assert solution.compacted.objective == end_of(solution.compacted.schedule, 0) + solution.penalty
    assert solution.lower_bound == truth.lower_bound
    assert solution.r in [date.r for date in truth.best_dates]
    for run, date in zip(solution.runs, truth.dates, strict=True):
        assert (run.r, run.objective) == (date.r, date.objective)
        if run.trace:
            assert run.trace.forced in date.forced
            assert run.trace.rejected in date.rejected
            assert run.trace.alpha == truth.alpha(run.trace.forced)
    return True


@pytest.mark.slow
@given(documents(3), st.booleans())
def test_a_change_to_any_field_is_refused_unless_every_claim_stays_true(document, trace):
    instance, truth = instance_of(document), BruteForce(document)
    written = json.loads(dumps(solve(instance, trace=trace and len(instance.jobs) < 3)))
    for path, changed in tampered(written, list(instance.ids)):
        try:
            verify(instance, read(changed))
        except (VerificationError, InvalidSolutionError):
            continue
        assert claims_hold(truth, read(changed)), path
        assert path[0] not in ("format", "method", "submodularity")


@pytest.mark.slow
@given(instances(5), st.booleans())
def test_a_solution_reads_back_whole_and_verifies(instance, as_function):
    instance = opaque(instance) if as_function else instance
    found = solve(instance, trace=True)
    again = load_solution(io.StringIO(dumps(found)))
    assert again == found
    assert bool(verify(instance, again).assumed) == as_function


def test_a_whole_solution_for_a_dearer_penalty_fails_on_one_inequality():
    """It accepts both jobs, so the penalty is never evaluated where the two instances differ."""
    two = jobs(a=(0, 3), b=(0, 3))
    forged = solve(Instance(two, Coverage([(AB, 7)])))
    with pytest.raises(VerificationError, match="does not divide the weight"):
        verify(Instance(two, Coverage([(AB, 5)])), forged)
