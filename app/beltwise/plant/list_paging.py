"""One page of a list that had to be worked out whole, such as the cover of every drive."""

import math
from collections.abc import Sequence

from beltwise.plant.paging import PAGE_SIZE, Page, T


def paged_list(items: Sequence[T], number: int = 1, size: int = PAGE_SIZE) -> Page[T]:
    """A number past the end gives the last page."""
    number = max(1, min(number, math.ceil(len(items) / size)))
    return Page(list(items[(number - 1) * size : number * size]), number, size, len(items))
