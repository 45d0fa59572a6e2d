"""Planar chains of pins and sliders, drawn dyad by dyad from one driving crank."""
