"""Constructions on the slider-crank."""
