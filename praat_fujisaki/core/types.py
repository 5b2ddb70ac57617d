"""Short names for types that many modules use."""

import os
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Place = str | os.PathLike[str]  # of a file or folder
Row = dict[str, Any]  # of a table, by column name
Span = tuple[float, float]  # from, to
