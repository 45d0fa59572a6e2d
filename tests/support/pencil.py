"""The gallery's Klein problem as pencil lines on A4 at 1:5, by trigonometry. Millimetres, with y upwards."""

import cv2
import numpy as np
from PIL import Image

from scripts.simulation.photographs import PER_MM

O = 210 + 90j
C = O + 40 * np.exp(1j * np.radians(150))
P = O - (40 * np.cos(np.radians(30)) + np.sqrt(140**2 - 20**2))
WAY = (C - P) / 140
M = P + WAY * (O - P).real / WAY.real
Q = C - WAY * abs(M - C) ** 2 / 140
HALF_CHORD = 1j * WAY * np.sqrt(abs(M - C) ** 2 - abs(Q - C) ** 2)
N = Q - 1j * WAY * (Q - O).imag / WAY.real
D = (P + C) / 2
KLEIN_POINTS = {"O": O, "C": C, "P": P, "M": M, "K": Q + HALF_CHORD, "L": Q - HALF_CHORD, "Q": Q, "N": N}


def blank_a4():
    return np.full((round(210 * PER_MM), round(297 * PER_MM)), 255, np.uint8)


def klein_in_pencil(*, circle=1.0, chord=0.0):
    """`chord` moves KL along the rod, or with None leaves it out."""
    ends = [(P, O + 10), (O, C), (P, M), (O, M)]
    ends += [] if chord is None else [(Q - WAY * (chord - 45j), Q - WAY * (chord + 45j))]
    turn = np.exp(1j * np.arange(0, 6.3, 0.005))
    return [np.linspace(*pair, 300) for pair in ends] + [C + circle * abs(M - C) * turn, D + 70 * turn]


def scanned(lines, path, pale=(), paper=None):
    """Evenly drawn, with nothing else on the paper. `pale` gives the numbers of those that are only just there."""
    page = blank_a4() if paper is None else paper.copy()
    for number, line in enumerate(lines):
        pixels = np.rint(PER_MM * np.stack([line.real, len(page) / PER_MM - line.imag], axis=1)).astype(np.int32)
        cv2.polylines(page, [pixels], False, 222 if number in pale else 90, 2, cv2.LINE_AA)
    Image.fromarray(page).save(path)
    return path


def line(start, end, beyond=0.0):
    way = beyond * (end - start) / abs(end - start)
    return np.linspace(start - way, end + way, 200)


def circle(centre, radius):
    return centre + radius * np.exp(1j * np.arange(0, 6.3, 0.005))


def meet(one, way, other, other_way):
    return one + way * ((other - one) / other_way).imag / (way / other_way).imag
