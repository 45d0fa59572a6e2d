"""Sheets to draw on, and reading photographs of them."""
