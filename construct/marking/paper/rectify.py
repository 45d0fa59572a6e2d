"""How a page with no markers lies before the camera: an estimate, with its uncertainty, from whatever there is.

The evidence is only what a mistake in the drawing could not supply: lines that must be square to the page, and
circles that must be round. Several fits are made, each from its own draw of the prior. Where the evidence settles the
view they agree, and their spread is the uncertainty.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

_FITS = 24
_ITERATIONS = 9
_USUAL_FOCAL_LENGTH = 1.35  # in half diagonals of the picture: a phone's main camera, with a little cropped
_OUT_OF_SQUARE = 0.004  # radians, for an edge or a ruled line seen through a lens
_OUT_OF_ROUND = 0.001  # half diagonals, for a point of a compass circle
_OUTLIER = 3.0  # standard deviations, beyond which a piece of evidence counts for less
_WORSE_FIT = 12.0  # in chi-squared, beyond which a fit is taken to have gone astray
_LEAST_DISTORTION = 0.003  # for the lens and the curl of the paper, which are not modelled


class Prior(NamedTuple):
    """Standard deviations of the view's parameters, before any evidence."""

    tilt_across: float  # radians
    tilt_up: float
    focal_length: float  # as a logarithm
    stretch: float  # as a logarithm
    shear: float
    turn: float = 1.0  # radians; it only sets the page square


PHOTOGRAPH = Prior(tilt_across=0.11, tilt_up=0.11, focal_length=0.15, stretch=0.005, shear=0.002)
SCAN = Prior(tilt_across=0.01, tilt_up=0.01, focal_length=0.01, stretch=0.02, shear=0.004)  # an app may stretch it


class Clues(NamedTuple):
    """In pixels, as x + iy with y down."""

    square_lines: Sequence[tuple[complex, complex]] = ()  # the ends of each edge or ruled line
    circles: Sequence[np.ndarray] = ()  # points spread round each


class Rectification(NamedTuple):
    """Maps between the picture and a plane that is similar to the page, with y up."""

    shape: tuple[int, ...]  # of the picture
    fits: np.ndarray  # a row of parameters for each, in the order of `Prior`

    def to_plane(self, pixels: np.ndarray) -> np.ndarray:
        """By the mean of the fits."""
        return np.asarray(_mapped(_homographies(self.fits.mean(axis=0)), _centred(pixels, self.shape)))

    def to_picture(self, places: np.ndarray) -> np.ndarray:
        """The inverse of `to_plane`."""
        centred = _mapped(np.linalg.inv(_homographies(self.fits.mean(axis=0))), places.ravel()).reshape(places.shape)
        size = complex(self.shape[1], self.shape[0])
        return np.asarray(centred.conjugate() * abs(size) / 2 + size / 2)

    def by_each_fit(self, pixels: np.ndarray) -> np.ndarray:
        """Places in the plane, in a row for each fit."""
        return np.asarray(_mapped(_homographies(self.fits), _centred(pixels, self.shape)))

    @property
    def distortion(self) -> float:
        """The standard deviation of a vector in the middle of the picture, as a share of its length."""
        ring = np.exp(2j * np.pi * np.arange(8) / 8) * min(self.shape[:2]) * 0.35
        pixels = complex(self.shape[1], self.shape[0]) / 2 + np.append(ring, 0)
        ratios = np.diff(self.by_each_fit(pixels), axis=1) / np.diff(self.to_plane(pixels))
        spread = np.sqrt(np.mean(abs(ratios / ratios.mean(axis=1, keepdims=True) - 1) ** 2) / 2)
        return float(np.hypot(spread, _LEAST_DISTORTION))


def rectified(shape: tuple[int, ...], clues: Clues, prior: Prior) -> Rectification:
    """With no clues, the picture is taken as square on."""
    lines = _centred(np.array(clues.square_lines, dtype=complex).reshape(-1, 2), shape)
    circles = [_centred(circle, shape) for circle in clues.circles]
    spreads = np.array(prior)
    draws = np.random.default_rng(0).standard_normal((_FITS // 2, len(spreads))) * spreads
    draws[:, -1] = 0
    draws = np.concatenate([draws, -draws])  # so that their mean is the prior's
    fits = draws.copy()
    fits[:, -1] = -np.angle(((lines[:, 1] - lines[:, 0]) ** 4).sum()) / 4
    nudges = 1e-6 * np.eye(len(spreads))
    for iteration in range(_ITERATIONS):  # Gauss–Newton, on all the fits at once
        misses = _misses(fits, lines, circles)
        slopes = (_misses(fits[:, None] + nudges, lines, circles) - misses[:, None]) / 1e-6
        trust = 1 / (1 + (misses / _OUTLIER) ** 2) if iteration > _ITERATIONS // 2 else np.ones(misses.shape)
        weighted = slopes * trust[:, None]
        normal = weighted @ slopes.transpose(0, 2, 1) + np.diag(spreads**-2)
        gradient = weighted @ misses[..., None] + ((fits - draws) / spreads**2)[..., None]
        fits = fits - np.clip(np.linalg.solve(normal, gradient)[..., 0], -0.2, 0.2)
    costs = np.minimum(_misses(fits, lines, circles) ** 2, _OUTLIER**2).sum(axis=1)
    return Rectification(shape, fits[costs <= costs.min() + _WORSE_FIT])


def _centred(pixels: np.ndarray, shape: tuple[int, ...]) -> np.ndarray:
    """From the picture's middle, in half diagonals, with y up."""
    size = complex(shape[1], shape[0])
    return np.asarray((pixels - size / 2).conjugate() * 2 / abs(size))


def _homographies(parameters: np.ndarray) -> np.ndarray:
    """For each row of parameters: the stretch is undone, the camera is turned square on, and the page set level."""
    across, up, focal, stretch, shear, turn = np.moveaxis(parameters, -1, 0)
    one, nil, length = np.ones(across.shape), np.zeros(across.shape), _USUAL_FOCAL_LENGTH * np.exp(focal)
    cos, sin = np.cos, np.sin
    factors = (
        [[cos(turn), -sin(turn), nil], [sin(turn), cos(turn), nil], [nil, nil, 1 / length]],
        [[cos(across), nil, sin(across)], [nil, one, nil], [-sin(across), nil, cos(across)]],
        [[one, nil, nil], [nil, cos(up), sin(up)], [nil, -sin(up), cos(up)]],
        [[np.exp(stretch), shear, nil], [nil, one, nil], [nil, nil, length]],
    )
    matrices: list[np.ndarray] = [np.moveaxis(np.array(factor), (0, 1), (-2, -1)) for factor in factors]
    return np.asarray(matrices[0] @ matrices[1] @ matrices[2] @ matrices[3])


def _mapped(homographies: np.ndarray, places: np.ndarray) -> Any:
    x, y, w = np.moveaxis(homographies @ np.array([places.real, places.imag, np.ones(len(places))]), -2, 0)
    return (x + 1j * y) / w


def _misses(parameters: np.ndarray, lines: np.ndarray, circles: Sequence[np.ndarray]) -> np.ndarray:
    """How far each piece of evidence is from what it should be, in standard deviations."""
    homographies = _homographies(parameters)
    runs = _mapped(homographies, lines[:, 1]) - _mapped(homographies, lines[:, 0])
    misses = [np.angle(runs**4) / 4 / _OUT_OF_SQUARE]
    for circle in circles:
        points = _mapped(homographies, circle)
        points = points - points.mean(axis=-1, keepdims=True)
        # x² + y² is linear in x and y on a circle, and what is left over is twice the radius times the miss.
        columns, squares = np.stack([points.real, points.imag, np.ones(points.shape)], axis=-1), abs(points) ** 2
        rows = np.swapaxes(columns, -1, -2)
        fitted = (columns @ np.linalg.solve(rows @ columns, rows @ squares[..., None]))[..., 0]
        misses.append((squares - fitted) / (2 * abs(points).mean(axis=-1, keepdims=True)) / _OUT_OF_ROUND)
    return np.concatenate(misses, axis=-1)
