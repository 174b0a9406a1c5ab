"""One page of a long list, in two queries."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from sqlmodel.sql.expression import SelectOfScalar

from beltwise.plant.context import Plant

T = TypeVar("T")
PAGE_SIZE = 50


@dataclass(frozen=True)
class Page(Generic[T]):
    items: list[T]
    number: int
    size: int
    total: int

    @property
    def pages(self) -> int:
        return max(1, math.ceil(self.total / self.size))

    def __iter__(self) -> Iterator[T]:
        return iter(self.items)


def _page_within(number: int, total: int, size: int) -> int:
    """A number past the end gives the last page."""
    return max(1, min(number, math.ceil(total / size)))


def paged_list(items: Sequence[T], number: int = 1, size: int = PAGE_SIZE) -> Page[T]:
    """For a list that had to be worked out whole, such as the cover of every drive."""
    number = _page_within(number, len(items), size)
    return Page(list(items[(number - 1) * size : number * size]), number, size, len(items))


def paged(plant: Plant, query: SelectOfScalar[T], number: int = 1, size: int = PAGE_SIZE) -> Page[T]:
    total = plant.count(query)
    number = _page_within(number, total, size)
    return Page(plant.all(query.offset((number - 1) * size).limit(size)), number, size, total)
