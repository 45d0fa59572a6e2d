"""The middle of every line of ink, as points that each have a direction."""

import numpy as np

from construct.marking.paper.layout import opencv
from construct.marking.paper.sheet import PIXELS_PER_MM, Sheet

_SMOOTHING = 0.23 * PIXELS_PER_MM
_TEXT, _PRINT = 0.06, 0.2  # a line of print has this share of dark upright strokes, which no drawing has
_PAST_A_LETTER = np.array([-3.0, -2.0, -1.0, 1.0, 2.0, 3.0])  # mm
_FAINTEST, _ABOVE_NOISE = 0.0045, 3.6


class Ridges:
    """Arrays with an entry for each point. Places are in millimetres."""

    def __init__(self, sheet: Sheet, ink: np.ndarray) -> None:
        cv2, self.sheet = opencv(), sheet
        self.ink = smooth = cv2.GaussianBlur(ink, (0, 0), _SMOOTHING)
        xx, yy = (cv2.Sobel(smooth, -1, *order, ksize=3, scale=0.25) for order in ((2, 0), (0, 2)))
        xy = cv2.Sobel(smooth, -1, 1, 1, ksize=3, scale=0.25)
        steepest = cv2.magnitude((xx - yy) / 2, xy) - (xx + yy) / 2  # how sharply the ink falls away on both sides
        noise = 1.48 * float(np.median(abs(xx[3::7, 3::7] + yy[3::7, 3::7]))) / 1.6
        self.least = max(_FAINTEST, _ABOVE_NOISE * noise * _SMOOTHING**2)
        y, x = np.nonzero(steepest[1:-1, 1:-1] * _SMOOTHING**2 > self.least)
        y, x = y + 1, x + 1
        along = np.exp(0.5j * np.arctan2(2 * xy[y, x], xx[y, x] - yy[y, x]))
        slope = (smooth[y, x + 1] - smooth[y, x - 1] + 1j * (smooth[y + 1, x] - smooth[y - 1, x])) / 2
        shift = 1j * along * (slope * (1j * along).conjugate()).real / steepest[y, x]
        kept = np.maximum(abs(shift.real), abs(shift.imag)) < 0.6
        y, x, shift = y[kept], x[kept], shift[kept]
        self.at = sheet.places(x + shift.real, y + shift.imag)
        self.ways, self.strengths = along[kept].conjugate(), steepest[y, x] * _SMOOTHING**2
        self._numbers = np.full(ink.shape, -1, np.int32)
        self._numbers[y, x] = np.arange(len(x))
        uprights, is_upright = np.zeros(ink.shape, np.uint8), (abs(self.ways.imag) > 0.5) & (smooth[y, x] > _PRINT)
        further = self.at[is_upright, None] + self.ways[is_upright, None] * _PAST_A_LETTER
        is_upright[is_upright] = self.ink_at(further).min(axis=1) < _PRINT / 2  # or it is of a line in a crowd
        uprights[y[is_upright], x[is_upright]] = 255
        self.is_text = cv2.blur(uprights, (30 * PIXELS_PER_MM, 4 * PIXELS_PER_MM)) > 255 * _TEXT

    def cells(self, places: np.ndarray) -> np.ndarray:
        """Any that is off the sheet is taken as its blank first corner."""
        (x, y), height, width = self.sheet.pixels(places), len(self._numbers), len(self._numbers.T)
        rows, columns = (y + 0.5).astype(np.intp), (x + 0.5).astype(np.intp)
        return np.asarray((rows * width + columns) * ((x > 0) & (x < width - 1) & (y > 0) & (y < height - 1)))

    def numbers(self, places: np.ndarray) -> np.ndarray:
        """The point in the pixel at each place, or −1."""
        return np.asarray(self._numbers.take(self.cells(places)))

    def ink_at(self, places: np.ndarray) -> np.ndarray:
        return np.asarray(self.ink.take(self.cells(places)))

    def in_text(self) -> np.ndarray:
        """For each point, whether it is in a line of print."""
        return np.asarray(self.is_text.take(self.cells(self.at)))
