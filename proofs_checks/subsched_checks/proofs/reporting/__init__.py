"""Write what was found, for a terminal, as JSON or as a page; and export the proofs."""
