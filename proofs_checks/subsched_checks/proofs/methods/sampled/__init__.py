"""Run the real code on many instances, and hold it against an enumeration or against Coq."""
