"""The paper's algorithm, and nothing else: one function for each definition, step and case.

Xiaofei Liu and Weidong Li, "Approximation Algorithm for the Single Machine Scheduling Problem with
Release Dates and Submodular Rejection Penalty", Mathematics 8(1):133, 2020.
doi:10.3390/math8010133

Read in the paper's order: `lemma1_erd`, `lemma2_forced`, `process`, `lemma3_next_event`,
`algorithm`. The claims that compute nothing, Lemmas 4 and 5 and both theorems, are checks in
`subsched.invariants`.
"""
