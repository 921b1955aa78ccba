import json
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from subsched import InvalidInstanceError, InvariantError, dumps, optimum, solve
from subsched_checks import assert_conforms, check_eq_4, check_eq_6, check_lemma_4, check_run
from subsched_checks.conformance.cases.selecting import select
from subsched_checks.conformance.judging.verdicts import judge
from subsched_checks.conformance.options import Options
from subsched_checks.conformance.running.conforming import conform
from subsched_checks.conformance.solvers.replies import Kind, Reply
from tests.conformance.gallery import FAULTY, Faulty, Floats, OtherTies, Plain, Traced
from tests.samples import PAPER

FIXED = sorted(select(Options(skip=["random-*"]))[0], key=lambda case: case.jobs)
[EXAMPLE] = [case for case in FIXED if case.id == "paper-example"]
RIGHT = {"objective": "7", "rejected": ["J2"]}


def judged(answer, **options):
    output = answer if isinstance(answer, bytes) else json.dumps(answer).encode()
    return judge(EXAMPLE, Reply(output=output), Options(**options))


def slots(*rows):
    return [dict(zip(("id", "start", "end"), row, strict=True)) for row in rows]


@pytest.mark.parametrize("name", FAULTY)
def test_the_fixed_vectors_alone_catch_each_faulty_solver(name):
    assert any(judge(case, FAULTY[name]()(case.text), Options()) for case in FIXED)


@pytest.mark.parametrize(
    ("solver", "options"),
    [
        (Plain, {"level": "approx"}),
        (Traced, {}),
        (OtherTies, {}),
        (OtherTies, {"penalties": ["table"], "integers": True}),
        (Floats, {"tolerance": Fraction(1, 10**9)}),
        (type("TracedFloats", (Floats, OtherTies), {}), {"tolerance": Fraction(1, 10**9)}),
    ],
)
def test_a_right_solver_is_never_blamed(solver, options):
    report = conform(solver(), Options(max_jobs=5, **options), None)
    assert [outcome for outcome in report.outcomes if outcome.failure] == []
    assert len(report.outcomes) > 100


@pytest.mark.parametrize(
    "answer",
    [
        {"objective": 7, "rejected": ["J2"], "anything": [None]},
        {"objective": "14/2", "rejected": ["J2"], "runs": 3, "schedule": ["J1"], "alpha": 0.5},
        b'\xef\xbb\xbf {"objective": 0.7e1, "rejected": ["J2"]}\r\n',
        RIGHT | {"alpha": {"J1": 2, "J2": "1"}},
        RIGHT | {"runs": [{"r": 1, "rejected": ["J3", "J1"]}, {"r": "1", "objective": 14}, {}]},
        RIGHT | {"schedule": slots(("J3", 4, 4), ("J1", 1, 3))},
        json.loads(dumps(solve(PAPER, trace=True))),
    ],
)
def test_any_spelling_of_a_right_answer_passes(answer):
    assert judged(answer) is None


@pytest.mark.parametrize(
    ("change", "claim", "date"),
    [
        ({"objective": "8"}, "d1", 4),
        ({"objective": "9"}, "theorem-1", 4),
        ({"rejected": ["J3"]}, "d1", 4),
        ({"rejected": ["J9"]}, "input", None),
        ({"alpha": {"J1": 2, "J2": 2, "J3": 0}}, "eq-4", 4),
        ({"alpha": {"J1": 1}}, "eq-6", 4),
        ({"alpha": {"J2": 0}}, "lemma-4", 4),
        ({"runs": [{"r": 4, "objective": 8}, {"r": 1, "objective": 15}]}, "d1", 1),
        ({"runs": [{"r": 1, "forced": []}]}, "lemma-2", 1),
        ({"runs": [{"r": 1, "forced": ["J2", "J3"]}]}, "lemma-2", 1),
        ({"runs": [{"r": 1, "rejected": ["J1"]}]}, "lemma-2", 1),
        ({"runs": [{"r": 4, "rejected": ["J1"]}]}, "lemma-4", 4),
        ({"schedule": slots(("J1", 4, 6))}, "step-4", None),
        ({"schedule": slots(("J1", 0, 2), ("J3", 4, 4))}, "step-4", None),
        ({"schedule": slots(("J1", 1, 2), ("J3", 4, 4))}, "step-4", None),
        ({"schedule": slots(("J1", 5, 7), ("J3", 4, 4))}, "step-4", None),
    ],
)
def test_a_wrong_answer_names_its_claim_and_first_date(change, claim, date):
    failure = judged(RIGHT | change)
    assert (failure.kind, failure.claim, failure.date) == (Kind.WRONG, claim, date)


def test_an_alpha_that_meets_every_invariant_but_did_not_rise_evenly_is_caught():
    [case] = [case for case in FIXED if case.id == "only-together"]
    answer = {"objective": 5, "rejected": ["a", "b", "c"], "alpha": {"a": 2, "b": 2, "c": 1}}
    assert judge(case, Reply(output=json.dumps(answer).encode()), Options()).claim == "eq-3"


def test_overlapping_jobs_are_caught():
    schedule = slots(("J1", 1, 3), ("J2", 2, 3), ("J3", 4, 4))
    assert judged({"objective": 4, "rejected": [], "schedule": schedule}, level="exact")


@pytest.mark.parametrize(
    ("level", "objective", "rejected", "passes"),
    [
        ("approx", 5, ["J2"], True),
        ("approx", 8, ["J2"], True),
        ("approx", 4, ["J2"], False),
        ("approx", 9, [], False),
        ("exact", 4, [], True),
        ("exact", 4, ["J2"], False),
        ("exact", 5, ["J2"], False),
        ("exact", 3, [], False),
    ],
)
def test_the_levels(level, objective, rejected, passes):
    assert (judged({"objective": objective, "rejected": rejected}, level=level) is None) == passes


def test_a_rounded_answer_needs_a_tolerance_and_is_told_so():
    rounded = RIGHT | {"objective": 7.000000000001}
    assert "--tolerance" in judged(rounded).got
    assert judged(rounded, tolerance=Fraction(1, 10**9)) is None
    assert judged(RIGHT | {"objective": 7.1}, tolerance=Fraction(1, 10**9))


@pytest.mark.parametrize(
    "output",
    [
        b"",
        b"7",
        b"[" * 10**5,
        b'debug\n{"objective": 7, "rejected": ["J2"]}',
        b'{"objective": NaN, "rejected": []}',
        b'{"objective": 1e999999999, "rejected": []}',
        b'{"objective": true, "rejected": []}',
        b'{"objective": 7, "rejected": "J2"}',
        b'{"objective": 7, "rejected": ["J2", "J2"]}',
        b'{"objective": 7}',
    ],
    ids=range(10),
)
def test_unreadable_output_is_told_apart(output):
    assert judged(output).kind == Kind.UNREADABLE


@given(
    st.recursive(
        st.sampled_from([None, True, 1, 4, "J1", "J2", "x", "1e5000", 0.5]),
        lambda inner: (
            st.lists(inner)
            | st.dictionaries(
                st.sampled_from(["r", "id", "start", "end", "alpha", "forced", "events", "J1"]),
                inner,
            )
        ),
    ),
    st.sampled_from(["runs", "schedule", "alpha"]),
)
def test_no_extra_value_breaks_the_judge(value, key):
    failure = judged(RIGHT | {key: value})
    assert failure is None or failure.kind == Kind.WRONG


@pytest.mark.parametrize(
    ("status", "kind"), [(3, None), (0, Kind.WRONG), (1, Kind.CRASH), (-11, Kind.CRASH)]
)
def test_only_status_3_refuses_an_invalid_instance(status, kind):
    [case], _ = select(Options(run=["invalid-not-submodular"]))
    failure = judge(case, Reply(status=status), Options())
    assert (failure and failure.kind) == kind


def test_a_failure_is_shrunk_and_saved(tmp_path):
    options = Options(run=["only-together-7"])
    [outcome] = conform(Faulty.OnlyPairs(), options, tmp_path).outcomes
    example = outcome.example
    assert example.case.jobs < 7
    assert example.file.read_text() == example.case.text
    assert judge(example.case, Faulty.OnlyPairs()(example.case.text), options) == example.failure


def test_assert_conforms_takes_a_function():
    assert_conforms(solve, max_jobs=2)
    assert_conforms(optimum, level="exact", max_jobs=3)
    with pytest.raises(AssertionError, match=r"(?s)FAILED tight: wrong-answer.*Does not conform"):
        assert_conforms(optimum, fail_fast=True)
    with pytest.raises(AssertionError, match=r"(?s)crash.*ZeroDivisionError"):
        assert_conforms(lambda instance: 1 / 0, fail_fast=True)
    with pytest.raises(ValueError, match="lists of words"):
        assert_conforms("./solver --json")


def test_the_exported_checks_accept_a_true_run_and_catch_a_false_one():
    alpha = {"J1": 2, "J2": "1", "J3": 0}
    check_run(PAPER, 4, alpha, [], ["J2"])
    for check, arguments, claim in [
        (check_eq_4, (alpha | {"J2": "3/2"}, []), "eq-4"),
        (check_eq_6, (alpha | {"J1": 1}, ["J2"]), "eq-6"),
        (check_lemma_4, (alpha, [], ["J1"]), "lemma-4"),
        (check_run, (alpha, ["J2"], ["J2"]), "lemma-2"),
    ]:
        with pytest.raises(InvariantError, match=f"{claim} fails at r = 4"):
            check(PAPER, 4, *arguments)
    with pytest.raises(
        InvalidInstanceError, match=r"(?s)no job's: \{J9\}.*no value for \{J2, J3\}"
    ):
        check_eq_4(PAPER, 4, {"J1": 0}, ["J9"])
