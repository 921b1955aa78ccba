"""Decide whether an answer is right. Every tie-break is.

The `truth` comes from minimisations alone, so the judge shares no code with the paper's process.
"""
