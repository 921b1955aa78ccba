"""Read and write results, with their certificates."""
