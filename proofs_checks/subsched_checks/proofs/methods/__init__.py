"""The ways to check a claim: by Coq, by SMT, by algebra, on every path, or on samples."""
