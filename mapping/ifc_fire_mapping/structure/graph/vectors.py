"""Single points and directions in plain floats. For three numbers, numpy takes ten times longer."""

from math import sqrt

from ifc_fire_mapping.ifc.element import Floats

Vector = tuple[float, float, float]
Axes = tuple[Vector, Vector, Vector]

UP: Vector = (0.0, 0.0, 1.0)


def as_vector(array: Floats) -> Vector:
    x, y, z = array.tolist()
    return x, y, z


def as_axes(array: Floats) -> Axes:
    (a, b, c), (d, e, f), (x, y, z) = array.tolist()
    return (a, b, c), (d, e, f), (x, y, z)


def inner(first: Vector, second: Vector) -> float:
    return first[0] * second[0] + first[1] * second[1] + first[2] * second[2]


def cross(first: Vector, second: Vector) -> Vector:
    (a, b, c), (x, y, z) = first, second
    return b * z - c * y, c * x - a * z, a * y - b * x


def minus(first: Vector, second: Vector) -> Vector:
    return first[0] - second[0], first[1] - second[1], first[2] - second[2]


def scaled(vector: Vector, factor: float) -> Vector:
    return factor * vector[0], factor * vector[1], factor * vector[2]


def moved(point: Vector, direction: Vector, by_m: float) -> Vector:
    (a, b, c), (x, y, z) = point, direction
    return a + by_m * x, b + by_m * y, c + by_m * z


def normalised(vector: Vector) -> Vector:
    """A zero vector stays zero."""
    length = max(sqrt(inner(vector, vector)), 1e-30)
    return vector[0] / length, vector[1] / length, vector[2] / length


def in_axes(axes: Axes, vector: Vector) -> Vector:
    ((a, b, c), (d, e, f), (g, h, i)), (x, y, z) = axes, vector
    return a * x + b * y + c * z, d * x + e * y + f * z, g * x + h * y + i * z


def cosines(axes: Axes, direction: Vector) -> Vector:
    """Of its angle with each axis, without signs."""
    ((a, b, c), (d, e, f), (g, h, i)), (x, y, z) = axes, direction
    return abs(a * x + b * y + c * z), abs(d * x + e * y + f * z), abs(g * x + h * y + i * z)


def frame_of(up: Vector, axis: Vector) -> Axes:
    return cross(up, axis), up, axis
