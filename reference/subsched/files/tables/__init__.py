"""Read jobs from CSV and other delimited text."""
