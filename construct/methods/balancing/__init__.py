"""Balancing of rotating and reciprocating masses, by force and couple polygons."""
