"""Heat transfer on arrays, in SI units. Knows no norm and no text."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Codes = NDArray[np.intp]


def some(mask: Mask) -> bool:
    """`mask.any()`, several times faster on the one-row columns that a cell formula makes."""
    return bool(np.count_nonzero(mask))
