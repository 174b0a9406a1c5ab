"""Renard's preferred numbers, the series in which pulleys, widths and belt lengths are commonly made."""

R40 = (
    *(100, 106, 112, 118, 125, 132, 140, 150, 160, 170, 180, 190, 200, 212, 224, 236, 250, 265, 280, 300),
    *(315, 335, 355, 375, 400, 425, 450, 475, 500, 530, 560, 600, 630, 670, 710, 750, 800, 850, 900, 950),
)
R20 = R40[::2]
R10 = R40[::4]


def preferred(series: tuple[int, ...], low: float, high: float) -> list[float]:
    """The series between two sizes, rounded to whole numbers.

    >>> preferred(R10, 20, 64)
    [20.0, 25.0, 32.0, 40.0, 50.0, 63.0]
    """
    sizes = {float(round(number * scale)) for scale in (0.01, 0.1, 1, 10, 100) for number in series}
    return sorted(size for size in sizes if low <= size <= high)
