"""The careless ways in which a sheet comes to be a picture: close up, partly out of frame, or through a scanner app."""

from typing import Any

import cv2
import numpy as np

from scripts.simulation.photographs import PER_MM, Aim, photographed

FRAMINGS = ("close-up", "corner out", "scanner app", "far off")
_AROUND = 12  # mm that a close-up leaves round the drawing, at least


def framed(sheet: Any, drawn: tuple[complex, complex], framing: str, random: np.random.Generator, **how: Any) -> bytes:
    """As JPEG. `drawn` is two opposite corners of the drawing, in mm with y up; `how` is passed to the camera."""
    page = complex(*sheet.shape[::-1]) / PER_MM
    if framing == "scanner app":
        return _scanned(sheet, random)
    if framing == "far off":
        shift = complex(*random.uniform(-0.13, 0.13, 2))
        return photographed(sheet, random, aim=Aim(shift=shift), zoom=random.uniform(0.7, 0.8), **how)
    if framing == "corner out":
        shift = complex(*random.choice((-1, 1), 2) * random.uniform(0.02, 0.06, 2))
        return photographed(sheet, random, aim=Aim(lean=18, shift=shift), zoom=random.uniform(1.08, 1.16), **how)
    low, high = (complex(at.real, page.imag - at.imag) - page / 2 for at in drawn)
    half = complex(abs((high - low).real), abs((high - low).imag)) / 2 + (1 + 1j) * random.uniform(1, 2) * _AROUND
    return photographed(sheet, random, aim=Aim(lean=12, middle=(low + high) / 2, half=half), **how)


def _scanned(sheet: Any, random: np.random.Generator) -> bytes:
    """Cut inside its edges, a little askew; stretched by up to 4%; and bleached."""
    height, width = sheet.shape
    corners = np.array([[0, 0], [width, 0], [width, height], [0, height]], np.float32)
    inwards = np.sign(corners.mean(axis=0) - corners) * random.uniform(0, 2.5 * PER_MM, (4, 2))
    size = np.array([width * random.uniform(0.96, 1.04), height]) * random.uniform(0.7, 0.9)
    to_picture = cv2.getPerspectiveTransform(
        (corners + inwards).astype(np.float32), (corners / [width, height] * size).astype(np.float32)
    )
    flat = cv2.warpPerspective(cv2.GaussianBlur(sheet, (0, 0), 0.9), to_picture, size.astype(int).tolist())
    bleached = 255 - np.clip(random.uniform(1.2, 2) * (247.0 - flat), 0, 255)
    return bytes(cv2.imencode(".jpg", bleached.astype(np.uint8), [cv2.IMWRITE_JPEG_QUALITY, 80])[1])
