"""JSON with exact numbers, and instances and penalties in it."""
