"""Read what a caller passes in Python, and collect what is wrong with it."""
