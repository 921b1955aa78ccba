"""Run the methods on the claims, side by side, and gather what they find."""
