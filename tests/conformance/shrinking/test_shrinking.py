import json

from subsched_checks.brute_force import BruteForce
from subsched_checks.conformance.cases.planted.recipes import Recipe
from subsched_checks.conformance.cases.selecting import select
from subsched_checks.conformance.documents import numbers_in, terms_in
from subsched_checks.conformance.options import Options
from subsched_checks.conformance.running.conforming import conform
from subsched_checks.conformance.shrinking import shrink
from subsched_checks.conformance.shrinking.jobs import merged
from subsched_checks.conformance.solvers.replies import Reply
from tests.conformance.modular import answer


def document(name):
    return Recipe.named(name).case(Options()).document


def test_a_bug_that_needs_33_jobs_comes_back_with_33_from_a_thousand():
    def in_32_bits(text):
        found, ids = answer(text), [job["id"] for job in json.loads(text)["jobs"]]
        bits = {ids.index(job) % 32 for job in found["rejected"]}
        found["rejected"] = [job for place, job in enumerate(ids) if place % 32 in bits]
        return Reply(output=json.dumps(found).encode())

    [outcome] = conform(
        in_32_bits, Options(run=["search-0-1-weights-few-int64-n1001"]), None
    ).outcomes
    assert outcome.example.case.jobs == 33
    assert max(numbers_in(outcome.example.case.document)) < 10


def test_a_long_path_shrinks_to_a_path():
    def is_long(smaller):
        edges = [edge for term in terms_in(smaller["penalty"]) for edge in term.get("edges", [])]
        return len(edges) == len(smaller["jobs"]) - 1 >= 10 and ends <= {
            j["id"] for j in smaller["jobs"]
        }

    chain = document("search-0-1-chain-few-small-n120")
    ends = {job["id"] for job in chain["jobs"][:3] + chain["jobs"][-3:]}
    assert len(shrink(chain, is_long, lambda: True)["jobs"]) == 11


def test_merging_jobs_leaves_a_valid_instance_with_values_of_the_old_penalty():
    for case in select(Options(max_jobs=5, run=["*-5", "random-*-n5"]))[0]:
        kept = {job["id"] for job in case.document["jobs"][1:4]}
        old, new = BruteForce(case.document), BruteForce(merged(case.document, kept))
        assert (new.everything, new.is_valid()) == (kept, True)
        for jobs, value in new.pi.items():
            assert value in {old.pi[more] for more in old.pi if more & kept == jobs}


def test_shrinking_sends_only_what_the_options_allow():
    sent = []
    options = Options(
        numbers="double", penalties=["table"], run=["random-0-3-tree-few-double-table-n4"]
    )
    conform(lambda text: sent.append(json.loads(text)) or Reply(1), options, None)
    assert len(sent) > 3 and {instance["penalty"]["type"] for instance in sent} == {"table"}
    assert not any(isinstance(job["processing"], str) for each in sent for job in each["jobs"])
