"""Exact optima by parametric search, for NumPy.

Your own problem: `solve`; and under it `search` and `Unknown`.
Trends: `theilslopes`, `mann_kendall`.
Lookup tables and long logs: `fit`.
Curves: `frechet`, `frechet_matrix`, `frechet_pairs`.
Maps: `match_route`, `match_routes`, `Map`, `street_speeds`, `match_graphs`, `label`.
Lines: `median_of_lines`.

No function changes its input. All release the GIL, and stop at Ctrl-C. Results can be pickled.
"""

from ._curves import FrechetEvent, frechet, frechet_matrix, frechet_pairs
from ._fit import Fit, Pieces, fit
from ._graphs import Traversal, match_graphs
from ._native import NoAnswerError
from ._places import Line, Placement, label, median_of_lines
from ._routes import Break, Part, Route, match_route, match_routes
from ._search import Bracket, Root, SearchResult, search
from ._solution import Solution
from ._solve import SolveResult, solve
from ._speeds import StreetSpeeds, street_speeds
from ._streets import Map
from ._trend import MannKendallResult, TheilslopesResult, mann_kendall, theilslopes
from ._unknown import Affine, Unknown, UnknownResult

__all__ = [
    "Affine",
    "Bracket",
    "Break",
    "Fit",
    "FrechetEvent",
    "Line",
    "MannKendallResult",
    "Map",
    "NoAnswerError",
    "Part",
    "Pieces",
    "Placement",
    "Root",
    "Route",
    "SearchResult",
    "Solution",
    "SolveResult",
    "StreetSpeeds",
    "TheilslopesResult",
    "Traversal",
    "Unknown",
    "UnknownResult",
    "fit",
    "frechet",
    "frechet_matrix",
    "frechet_pairs",
    "label",
    "mann_kendall",
    "match_graphs",
    "match_route",
    "match_routes",
    "median_of_lines",
    "search",
    "solve",
    "street_speeds",
    "theilslopes",
]
