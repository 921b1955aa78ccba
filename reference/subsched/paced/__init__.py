"""The paced process, which has ratio 4/3. It is this project's, not the paper's: see docs/plan.md.

Read `process` beside `subsched.paper.process`, whose state, events and steps it reuses; then
`next_event`, `algorithm` and `bound`. `subsched.invariants.paced` checks each event.
"""
