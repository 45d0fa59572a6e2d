"""A cam's profile as it is drawn on paper, by inversion, for a random problem."""

import cmath
import math
import random
from typing import Any, NamedTuple

import numpy as np

from scripts.simulation.pencil import PencilHand

PARTS = 6  # of each stroke
_LAWS = {
    "harmonic": lambda x: (1 - np.cos(np.pi * x)) / 2,
    "cycloidal": lambda x: x - np.sin(2 * np.pi * x) / (2 * np.pi),
    "uniform-acceleration": lambda x: np.where(x < 0.5, 2 * x**2, 1 - 2 * (1 - x) ** 2),
}
_FREEHAND = 0.4  # mm by which a fair curve strays between its points


class Cam(NamedTuple):
    """Lengths are in millimetres, and angles in degrees. It turns clockwise, under a follower that stands above it."""

    follower: str
    base: int
    roller: int
    lift: int
    rise: int
    dwell: int
    fall: int
    laws: tuple[str, str]

    @classmethod
    def chosen(cls, generator: random.Random) -> "Cam":
        """Its rise and return differ, so that the sense of rotation shows."""
        follower = generator.choice(("knife-edge", "roller", "flat"))
        rise, fall = generator.sample((120, 150) if follower == "flat" else (90, 120, 150), 2)
        base, lift = generator.randint(35, 45), generator.randint(*((14, 20) if follower == "flat" else (20, 30)))
        roller = generator.randint(7, 10) if follower == "roller" else 0
        first, second = generator.choices(list(_LAWS), k=2)
        return cls(follower, base, roller, lift, rise, generator.choice((30, 60)), fall, (first, second))

    @property
    def problem(self) -> dict[str, Any]:
        segments = [
            {"motion": "rise", "lift": (self.lift, "mm"), "through": self.rise, "law": self.laws[0]},
            {"motion": "dwell", "through": self.dwell},
            {"motion": "return", "through": self.fall, "law": self.laws[1]},
        ]
        keys = {"method": "cam", "follower": self.follower, "base_radius": (self.base, "mm"), "segment": segments}
        return keys | {"rotation": "clockwise"} | ({"roller_radius": (self.roller, "mm")} if self.roller else {})

    @property
    def divisions(self) -> np.ndarray:
        shares = np.linspace(0, 1, PARTS + 1)
        return np.concatenate([self.rise * shares, self.rise + self.dwell + self.fall * shares])

    def heights(self, angles: np.ndarray) -> np.ndarray:
        up, down = np.clip(angles / self.rise, 0, 1), np.clip((angles - self.rise - self.dwell) / self.fall, 0, 1)
        return np.asarray(self.lift * (_LAWS[self.laws[0]](up) - _LAWS[self.laws[1]](down)))

    def draw(self, hand: PencilHand, slip: str) -> None:
        """A mistake is one ordinate of the wrong length, which the curve is faired through; or no curve at all."""
        O, sense = hand.mark("O", 0j), -1 if slip == "rotation" else 1
        prime = self.base + self.roller
        hand.circle(O, self.base)
        angles = np.arange(0, 360.5, 0.5)
        errors = [hand.random.uniform(-hand.error, hand.error) for _ in self.divisions]
        blunders = [min(hand.mistake.size, 9) * (hand.mistake.point == f"P{n}") for n in range(len(errors))]
        wander = [hand.random.uniform(-_FREEHAND, _FREEHAND) for _ in range(18)]
        heights = self.heights(angles) + np.interp(angles, self.divisions, np.add(errors, blunders), period=360)
        for number, angle in enumerate(self.divisions):
            way = 1j * cmath.rect(1, sense * math.radians(angle))
            place = hand.mark(f"P{number}", O + way * (prime + np.interp(angle, angles, heights)))
            hand.join(O, place + way * hand.random.uniform(0, 12))
            if self.roller:
                hand.circle(place, self.roller)
            if self.follower == "flat":
                hand.join(place - 16j * way, place + 16j * way)
        if hand.mistake.point and not hand.mistake.size:
            if self.follower == "flat":
                raise ValueError("the faces alone are within a pencil's width of the profile")
            return
        ways, slopes = (
            1j * np.exp(1j * sense * np.radians(angles)),
            np.gradient(self.heights(angles), np.radians(angles)),
        )
        pitch = O + ways * (prime + heights + np.interp(angles, np.arange(0, 360, 20), wander, period=360))
        normals = ways * (prime + heights - 1j * sense * slopes)
        aside = 1j * sense * ways * slopes if self.follower == "flat" else -self.roller * normals / abs(normals)
        hand.freehand(pitch + aside)
