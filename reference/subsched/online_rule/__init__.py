"""The online rule of ratio 2, which decides each job when it arrives. See docs/online.md.

It is not in the paper. `rule` has all of it, and `subsched.invariants.online` checks each arrival.
"""
