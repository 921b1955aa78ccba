"""Whatever we did not define is a function."""

import pytest

from subsched import Instance, InvalidInstanceError, Job, dumps, optimum, verify
from subsched.penalties import (
    Concave,
    Coverage,
    Cut,
    Function,
    Modular,
    Penalty,
    Rounded,
    Sum,
    Table,
)

JOBS = [Job(name, 0, 6) for name in "abc"]
WEIGHTS = dict.fromkeys("abc", 2)
BASES = {
    Penalty: (),
    Modular: (WEIGHTS,),
    Coverage: ([(list("abc"), 1)],),
    Cut: ([],),
    Concave: (WEIGHTS, [(1, 0)]),
    Table: ({("a",): 1},),
    Sum: ([],),
    Function: (len,),
    Rounded: (len, list("abc")),
}


def subclassed(base, function, method="value"):
    """It also lies about everything else that it can override."""
    members = {
        "value": lambda self, jobs: len(jobs),
        method: lambda self, jobs: function(jobs),
        "gains": lambda self, order, given: [100] * len(order),
        "opaque": False,
        "plainly_nonnegative": True,
    }
    return type("Mine", (base,), members)(*BASES[base])


@pytest.mark.parametrize("base", BASES)
@pytest.mark.parametrize("method", ["value", "__call__"])
@pytest.mark.parametrize("wrap", [lambda one: one, lambda one: Sum([Sum([one])])])
def test_one_that_is_not_submodular_is_refused_with_a_witness(base, method, wrap):
    with pytest.raises(InvalidInstanceError, match=r"not submodular: X = \{a\} and Y = \{b\}"):
        Instance(JOBS, wrap(subclassed(base, lambda jobs: 2 * len(jobs) ** 2, method)))


@pytest.mark.parametrize("base", BASES)
def test_one_that_is_submodular_is_solved_and_the_verdict_says_what_it_assumed(base):
    instance = Instance(JOBS, subclassed(base, lambda jobs: min(7 * len(jobs), 10)))
    best = optimum(instance, certify=True)
    assert (best.objective, best.submodularity) == (10, "enumerated")
    assert "submodular" in verify(instance, best).assumed[0]
    with pytest.raises(InvalidInstanceError, match="subclass of a penalty, cannot be written"):
        dumps(instance)


@pytest.mark.parametrize(
    ("function", "message"),
    [(lambda jobs: -len(jobs), "must not be negative"), (lambda jobs: len(jobs) / 2, "is a float")],
)
def test_it_gets_every_other_check_of_a_function(function, message):
    with pytest.raises(InvalidInstanceError, match=message):
        Instance(JOBS, subclassed(Modular, function))
