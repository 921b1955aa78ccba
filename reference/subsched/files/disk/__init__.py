"""From a path to text, and from text to a file."""
