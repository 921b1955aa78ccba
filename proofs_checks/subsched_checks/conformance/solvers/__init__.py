"""Talk to a solver: send it an instance, and collect what it says."""
