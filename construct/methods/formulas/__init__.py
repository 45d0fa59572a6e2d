"""Exact and classroom formulas. They cross-check the constructions, and share no geometry with them."""
