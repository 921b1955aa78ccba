"""Write what was found, and export the proofs."""
