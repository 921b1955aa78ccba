"""Write what a run found: as `text` for people, and as `records` for programs."""
