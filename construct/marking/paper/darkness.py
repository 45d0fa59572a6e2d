"""What was drawn on a sheet: its ink, without the light, the printed marks, or the ruling of graph paper."""

import numpy as np

from construct.marking.paper.layout import CODE, MARKER, opencv
from construct.marking.paper.sheet import PIXELS_PER_MM, Sheet

_PITCHES = (7.5, 26.0)  # mm, between which any ruling repeats, with its heavier lines
_RIM, _HALF_RUN = 1.8, 6  # mm
_UNEVEN = 1.12  # times its usual darkness that a ruled line may be in places


def light_on(sheet: Sheet) -> np.ndarray:
    """Closing over a few millimetres removes every pencil line and leaves the light, shadows' edges too."""
    cv2 = opencv()
    smooth = cv2.GaussianBlur(sheet.grey, (0, 0), 1.3)
    return np.asarray(np.maximum(cv2.morphologyEx(smooth, cv2.MORPH_CLOSE, np.ones((15, 15), np.uint8)), 1))


def darkness_of(sheet: Sheet) -> np.ndarray:
    """For each pixel, from 0 for paper to 1 for black."""
    ink = 1 - sheet.grey.astype(np.float32) / light_on(sheet)
    if sheet.layout is None:
        ruling = np.maximum(_ruling(ink), _ruling(np.ascontiguousarray(ink.T)).T)
        ink = 1 - (1 - ink) / (1 - ruling)
    paper, rim = float(np.median(ink[::7, ::7])), round(_RIM * PIXELS_PER_MM)
    ink = np.clip(ink - paper, -0.03, 1)
    ink[:rim], ink[-rim:], ink[:, :rim], ink[:, -rim:] = 0, 0, 0, 0
    if layout := sheet.layout:
        for centre, size in [*((centre, MARKER) for centre in layout.markers().values()), (layout.code, CODE)]:
            shrink = sheet.shrink or 1.0
            (x, y), reach = sheet.pixels(centre * shrink), (size * shrink / 2 + 0.8) * PIXELS_PER_MM
            ink[max(0, round(y - reach)) : round(y + reach), max(0, round(x - reach)) : round(x + reach)] = 0
    return np.asarray(ink)


def _ruling(ink: np.ndarray) -> np.ndarray:
    """The level lines that are repeated above and below. A pencil line along one of them is not, and so is kept."""
    cv2 = opencv()
    level = cv2.blur(ink, (5 * PIXELS_PER_MM, 1))
    columns = level[:, :: 10 * PIXELS_PER_MM]
    columns = np.minimum(columns, np.percentile(columns, 99))
    columns = columns - cv2.blur(columns, (1, 4 * PIXELS_PER_MM))
    power = (abs(np.fft.rfft(columns, 2 * len(columns), axis=0)) ** 2).sum(axis=1)
    likeness = np.fft.irfft(power)[: len(columns)]
    least, most = (round(pitch * PIXELS_PER_MM) for pitch in _PITCHES)
    likeness = likeness / (likeness[0] + 1e-12) / (1 - np.arange(len(likeness)) / len(likeness))
    if likeness[least:most].max() < 0.3:
        return np.zeros_like(ink)
    peak = least + int(np.argmax(likeness[least:most] >= 0.93 * likeness[least:most].max()))
    peak += int(likeness[peak : peak + 3].argmax())
    before, at, after = likeness[peak - 1 : peak + 2]
    pitch = peak + float(np.clip(0.5 * (before - after) / min(before - 2 * at + after, -1e-9), -0.5, 0.5))
    level = _level_ink(ink)
    widened = cv2.dilate(level, np.ones((3, 1), np.uint8))  # the page is never quite true
    fellows = [
        cv2.warpAffine(widened, np.array([[1, 0, 0], [0, 1, count * pitch]]), level.shape[::-1], borderValue=np.nan)
        for count in (-2, -1, 1, 2)
    ]
    low, high = (np.fmin(a, b) for a, b in (fellows[::2], fellows[1::2]))
    ruling = _UNEVEN * np.minimum(level, np.nan_to_num(np.fmax(low, high)))
    return np.asarray(cv2.resize(ruling, ink.shape[::-1]))


def _level_ink(ink: np.ndarray) -> np.ndarray:
    """A column for each millimetre, with only the ink that runs on along its row: none of a line that crosses it."""
    cv2 = opencv()
    columns = cv2.resize(ink, (len(ink.T) // PIXELS_PER_MM, len(ink)), interpolation=cv2.INTER_AREA)
    padded = np.pad(columns, ((0, 0), (_HALF_RUN, _HALF_RUN)), "reflect")
    runs = np.lib.stride_tricks.sliding_window_view(padded, 2 * _HALF_RUN + 1, axis=1)
    return np.asarray(np.sort(runs, axis=2)[..., _HALF_RUN].clip(0, 0.6))
