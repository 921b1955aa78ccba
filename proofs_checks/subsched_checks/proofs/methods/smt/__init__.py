"""The paper's claims for every n, as one chain of quantifier-free proofs.

To know what is proved, read `language`, `definitions`, `axioms` and `statements`. To trust it,
read `kernel`, the only code that makes a `Fact`. The proofs are in `sums`, `schedules`, `minima`,
`process`, `next_event` and `theorems`, and the solvers check them.
"""
