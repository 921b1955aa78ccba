"""Put cases, a solver and the judge together: the usual cases, then the search, then examples."""
