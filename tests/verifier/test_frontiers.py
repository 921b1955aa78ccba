import random
from fractions import Fraction
from itertools import product

import pytest

from subsched import Instance, VerificationError
from subsched.certificate import Frontiers
from subsched.penalties import Cut, Modular, Sum
from subsched.verifier.frontiers import check_frontiers
from subsched.verifier.schedules import Times
from tests.samples import modular
from tests.verifier.forging import THREE, TINY, refusal


def check(early, late, target, instance=THREE):
    proof = Frontiers(*(tuple((s[0], s[1:]) for s in text.split()) for text in (early, late)))
    check_frontiers("passes", instance, proof, target, Times.of(instance))


def least_cost(rows):
    def cost(choices):
        end = penalty = 0
        for (r, p, w), accepted in zip(rows, choices, strict=True):
            end, penalty = (max(end, r) + p, penalty) if accepted else (end, penalty + w)
        return end + penalty

    return min(map(cost, product((False, True), repeat=len(rows))))


@pytest.mark.parametrize("seed", range(12))
def test_with_every_state_kept_the_passes_prove_the_optimum_wherever_they_meet(seed):
    rng = random.Random(seed)
    rows = sorted([Fraction(rng.randrange(12), d) for d in (2, 3, 5)] for _ in range(4))
    instance, best = modular(**dict(zip("abcd", rows, strict=True))), least_cost(rows)
    for middle in range(5):
        early, late = (
            " ".join(job + "1" * 2**k for k, job in enumerate(ids, 1))
            for ids in ("abcd"[:middle], "abcd"[middle:][::-1])
        )
        check(early, late, best, instance)
        message = refusal(check, early, late, best + TINY, instance)
        assert message == "passes: two final states together cost less than lower_bound"


@pytest.mark.parametrize("seed", range(12))
def test_no_marks_prove_more_than_the_optimum(seed):
    rng = random.Random(seed)
    rows = sorted([rng.randrange(5) for _ in "rpw"] for _ in "ab")
    instance, best = modular(a=rows[0], b=rows[1]), least_cost(rows)
    for first in map("".join, product("01", repeat=2)):
        for second in map("".join, product("01", repeat=2 * first.count("1"))):
            for passes in ((f"a{first} b{second}", ""), ("", f"b{first} a{second}")):
                with pytest.raises(VerificationError):
                    check(*passes, best + 1, instance)


# Early, a gives (0, 4) and (3, 3), with 7 to come. Then b gives (0, 10), (3, 11), (5, 9), (8, 8),
# with 2 to come. Late, c gives (2, 7) and (7, 7), with 8 to come.
@pytest.mark.parametrize(
    ("early", "late", "bound", "place"),
    [
        ("a00 b c", "", 10, "early[0]"),
        ("a01 b11 c1111", "", 11, "early[0]"),
        ("a11 b1010", "c11", 10, "early[1]"),
        ("a11 b1001", "c11", 11, "early[1]"),
        ("", "c00 b a", 10, "late[0]"),
        ("a11 b1111", "c01", 10, "late[0]"),
    ],
)
def test_a_state_may_be_dropped_only_while_it_is_hopeless(early, late, bound, place):
    check(early, late, bound)
    message = f"passes.{place}.keep: it drops a state that is neither dominated nor hopeless"
    assert refusal(check, early, late, bound + TINY) == message


def test_a_state_may_be_dropped_if_the_last_kept_one_is_as_good():
    check("a11 b0011", "c10", 12)
    dear = modular(a=(0, 3, 1), b=(0, 4, 2), c=(9, 0, 99))
    check("a11 b1111 c10000000", "", 9, dear)
    even = modular(a=(0, 2, 1), b=(0, 2, 1), c=(9, 0, 99))  # (0, 4), (1, 3), (1, 3), (2, 2)
    check("a11 b1101", "c11", 9, even)
    assert "neither" in refusal(check, "a11 b1001", "c11", 9, even)


@pytest.mark.parametrize(
    ("early", "late", "message"),
    [
        ("a00 b", "", ": they do not hold each job once"),
        ("a00 b c", "c00", ": they do not hold each job once"),
        ("a00 c b", "", ": the jobs are out of release order"),
        ("a00", "b00 c", ": the jobs are out of release order"),
        ("a0 b c", "", ".early[0].keep: it needs a 0 or a 1 for each of 2 states"),
        ("a00 b0 c", "", ".early[1].keep: it needs a 0 or a 1 for each of 0 states"),
        ("a0X b c", "", ".early[0].keep: it needs a 0 or a 1 for each of 2 states"),
    ],
)
def test_faulty_passes_are_refused(early, late, message):
    assert refusal(check, early, late, 0) == f"passes{message}"


def test_every_term_must_be_modular():
    check("a00 b c", "", 11, Instance(THREE.jobs, Sum([THREE.penalty, Modular({"a": 1})])))
    linked = Instance(THREE.jobs, Sum([THREE.penalty, Cut([])]))
    assert refusal(check, "a00 b c", "", 0, linked) == "passes: they need a modular penalty"
