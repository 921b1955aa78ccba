"""Decide whether an answer is right, under any tie-break."""
