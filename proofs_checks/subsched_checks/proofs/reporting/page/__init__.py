"""The results of `subsched-check proofs` as one HTML page for a referee, which needs no network."""

from subsched_checks.proofs.reporting.page.rendering import as_page

__all__ = ["as_page"]
