"""Run the shipped code on symbolic numbers, down every path, for small n."""
