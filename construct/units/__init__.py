"""Quantities: read as people type them, held in SI, and shown with sensible digits."""
