"""Attempts from files, one format a module."""
