"""What is claimed. `registry` ties each claim to its code, its checks and its proofs."""
