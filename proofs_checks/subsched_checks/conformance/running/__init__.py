"""Put cases, a solver and the judge together."""
