"""Turn a result into a theorem about its instance, and have Coq prove it.

`syntax`, `data` and `evidence` write Coq terms, `theorems` makes a file of them, and `proving`
hands that to Coq. `standalone` writes the same theorem for a user to keep. Only
`data` and `theorems` bear on what the theorem says.
"""

from subsched_checks.certify.proving import SECONDS, broken_rules, prove
from subsched_checks.certify.theorems import CHECKER, NoProofError, Theorem, coq_file, theorem_of

__all__ = [
    "CHECKER",
    "SECONDS",
    "NoProofError",
    "Theorem",
    "broken_rules",
    "coq_file",
    "prove",
    "theorem_of",
]
