"""QR codes, as runs of dark modules that each kind of output draws in its own way."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Final

from markupsafe import Markup

from beltwise.words import InputError, Text

QUIET_ZONE_MODULES = 4

# Trying all eight masks makes encoding several times slower, and any mask gives a valid code.
_MASK = 2
_BYTE_MODE: Final = 4
_MODE_BITS = 4
_ENDING_BYTES = 8
_LARGEST_VERSION = 40


def _correction(level: str) -> int:
    from qrcode import constants

    return {"L": constants.ERROR_CORRECT_L, "M": constants.ERROR_CORRECT_M, "Q": constants.ERROR_CORRECT_Q}[level]


@cache
def _version(size_bytes: int, level: str) -> int:
    from qrcode import util

    for version in range(1, _LARGEST_VERSION + 1):
        bits = _MODE_BITS + util.length_in_bits(_BYTE_MODE, version) + 8 * size_bytes
        if bits <= util.BIT_LIMIT_TABLE[_correction(level)][version]:
            return version
    raise InputError("base_url", Text("The address is too long for a QR code."))


@lru_cache(maxsize=1024)
def _encode(data: bytes, level: str) -> int:
    """The whole grid as one number, a byte to each module."""
    import qrcode

    code = qrcode.QRCode(_version(len(data), level), _correction(level), border=0, mask_pattern=_MASK)
    code.add_data(qrcode.util.QRData(data, _BYTE_MODE, check_data=False))
    code.make(fit=False)
    return int.from_bytes(b"".join(map(bytes, code.get_matrix())))


def _encode_quickly(data: bytes, level: str) -> int:
    """The same grid as `_encode`, for addresses that differ only in their last few characters.

    With the length and mask fixed, a QR code is linear: flipping a bit of the data always flips the same modules.
    So thousands of labels need only one encoding for their common start, and one for each bit of the ending.
    """
    start, ending = data[:-_ENDING_BYTES], data[-_ENDING_BYTES:]
    plain_ending = int.from_bytes(b"0" * len(ending))
    grid = plain = _encode(start + plain_ending.to_bytes(len(ending)), level)
    flipped = int.from_bytes(ending) ^ plain_ending
    for bit in range(flipped.bit_length()):
        if flipped >> bit & 1:
            grid ^= plain ^ _encode(start + (plain_ending ^ 1 << bit).to_bytes(len(ending)), level)
    return grid


@lru_cache(maxsize=4096)
def _dark_runs(row: bytes) -> list[tuple[int, int]]:
    return [(run.start(), len(run[0])) for run in re.finditer(b"\x01+", row)]


@dataclass(frozen=True)
class QrCode:
    """`level` is the error correction: L, M or Q survives damage to 7, 15 or 25 % of the code."""

    address: str
    level: str = "M"

    @property
    def modules(self) -> int:
        """Along one side, without the quiet zone.

        >>> QrCode("http://192.168.1.20:8000/m/7K3M9QXA").modules
        29
        """
        return 17 + 4 * _version(len(self.address.encode()), self.level)

    @property
    def modules_with_quiet_zone(self) -> int:
        return self.modules + 2 * QUIET_ZONE_MODULES

    def dark_runs(self) -> list[tuple[int, int, int]]:
        """Column, row and length of each horizontal run of dark modules."""
        side = self.modules
        grid = _encode_quickly(self.address.encode(), self.level).to_bytes(side * side)
        rows = (grid[start : start + side] for start in range(0, len(grid), side))
        return [(x, y, length) for y, row in enumerate(rows) for x, length in _dark_runs(row)]

    def svg_path(self) -> str:
        """The `d` of a path, in modules from the code's own corner."""
        return "".join(f"M{x} {y}h{length}v1h-{length}z" for x, y, length in self.dark_runs())


def qr_svg(address: str, size_mm: float = 24) -> Markup:
    """An inline picture for a document. The size includes the quiet zone."""
    code = QrCode(address)
    return Markup(
        '<svg xmlns="http://www.w3.org/2000/svg" class="qr" role="img" aria-label="{address}" width="{size}mm" '
        'height="{size}mm" viewBox="0 0 {side} {side}"><rect width="{side}" height="{side}" fill="#fff"/>'
        '<path transform="translate({quiet} {quiet})" shape-rendering="crispEdges" fill="#000" d="{path}"/></svg>'
    ).format(
        address=address, size=size_mm, side=code.modules_with_quiet_zone, quiet=QUIET_ZONE_MODULES, path=code.svg_path()
    )
