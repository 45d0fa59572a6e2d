"""The laws of a follower's motion, as shares of the lift against shares of the stroke."""

import numpy as np

LAWS = {
    "uniform-velocity": lambda x: x,
    "harmonic": lambda x: np.sin(np.pi * x / 2) ** 2,
    "uniform-acceleration": lambda x: np.where(x < 0.5, 2 * x**2, 1 - 2 * (1 - x) ** 2),
    "cycloidal": lambda x: x - np.sin(2 * np.pi * x) / (2 * np.pi),
    "3-4-5": lambda x: x**3 * (10 - 15 * x + 6 * x**2),
}
