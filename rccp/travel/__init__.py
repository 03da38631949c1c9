"""Where travel times come from. Each source answers `minutes(places, origins, destinations)` with NumPy."""

from .great_circle import GreatCircle
from .matrix import Matrix, Table
from .places import Places
from .plane import Plane

Travel = Plane | GreatCircle | Matrix

__all__ = ["GreatCircle", "Matrix", "Places", "Plane", "Table", "Travel"]
