"""The graphical methods. Each family declares its inputs in `keys.py`; `formulas/` holds the cross-checks."""
