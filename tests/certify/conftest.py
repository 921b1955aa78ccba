import pytest

from subsched_checks.certify import CHECKER
from subsched_checks.coq import build


@pytest.fixture(scope="session")
def library(coq):
    with build(CHECKER) as built:
        yield built
