"""Turning-moment diagrams, flywheels and presses."""
