"""Check a result from the instance and the certificate alone.

This package imports only the standard library and the data model. Read `claims` first: it checks
what all results share, and hands on the rest. Every bound rests on `shares`, which checks that a
vector lies below π.
"""

from subsched.verifier.claims import verify
from subsched.verifier.verdicts import Verdict

__all__ = ["Verdict", "verify"]
