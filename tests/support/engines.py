"""An engine's constructions as pencil strokes, each by name, from its own geometry. Millimetres, with y upwards."""

import cmath
import math

from tests.support.pencil import circle, line, meet

HEAVY_ROD = {"method": "inertia-torque", "crank": "100 mm", "rod": "400 mm", "speed": "300 rpm", "angle": 65}
HEAVY_ROD |= {"rod_mass": "9 kg", "cg_from_small_end": "250 mm", "gyration": "120 mm"}


def klein(O, r, l, angle, is_through_O=False):
    """Its strokes by name, and its points."""
    C = O - cmath.rect(r, -math.radians(angle))
    P = complex(C.real - math.sqrt(l**2 - (C - O).imag ** 2), O.imag)
    way = (C - P) / l
    M = meet(P, way, O, 1j)
    radius = r if is_through_O else abs(M - C)
    Q = C - way * radius**2 / l
    N, half = meet(Q, 1j * way, O, 1), 1j * way * math.sqrt(radius**2 - abs(Q - C) ** 2)
    ends = sorted((Q + half, Q - half, N), key=lambda at: at.imag)
    strokes = {
        "stroke": line(P, max(O, N, key=lambda at: at.real), 14),
        "crank": line(O, C),
        "rod": line(P, max(C, M, key=lambda at: at.real), 1),
    }
    strokes |= {"OM": line(O, M, 1), "chord": line(ends[0], ends[-1], 1)}
    return strokes | {"first": circle(C, radius), "second": circle((P + C) / 2, l / 2)}, (P, C, N)


def inertia_torque(O, r, error=0):
    """At 65°, with a rod of four cranks, G at 2.5 from P and a radius of gyration of 1.2. `error` moves I along OC."""
    strokes, (P, C, N) = klein(O, r, 4 * r, 65)
    way = (C - P) / (4 * r)
    G, D = P + 2.5 * r * way, P + (2.5 + 1.2**2 / 2.5) * r * way
    Z, (g, d) = G + 1.2j * r * way, (meet(at, 1, C, N - C) for at in (G, D))
    E, I = meet(D, d - O, O, 1), meet(O, C - O, P, 1j) + error * (C - O) / r
    X, Y = meet(E, g - O, I, 1j * (g - O)), complex(G.real, I.imag)
    joins = {"GZ": (G, Z), "PZ": (P, Z), "ZD": (Z, D), "CN": (C, N), "Gg": (G, g), "Dd": (D, d), "gO": (g, O)}
    joins |= {"dO": (d, O), "DE": (D, E), "OI": (O, I), "PI": (P, I), "EX": (E, X), "GY": (G, Y), "IX": (I, X)}
    return strokes | {name: line(*ends, 1) for name, ends in (joins | {"IY": (I, Y)}).items()}
