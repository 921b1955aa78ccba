"""Test another implementation.

`cases` makes instances, `solvers` sends them, and `judging` reads what comes back. `running` puts
the three together and has `shrinking` make each failure small. `reporting` writes it all down.
"""
