"""Where the pickles of earlier releases look for these classes."""

from ._graphs import Traversal
from ._routes import Route
from ._streets import Map

__all__ = ["Map", "Route", "Traversal"]
