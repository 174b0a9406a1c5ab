"""A small disk that can really be filled: a tmpfs, mounted for the run and then removed."""

import errno
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

SIZE_MB = 200
_BLOCK = bytes(4096)


class Disk:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._ballast = folder / "ballast"

    @property
    def can_be_filled(self) -> bool:
        """Only a mount of its own is ever filled, never the disk that the machine runs on."""
        return self.folder.is_mount()

    def fill(self) -> None:
        assert self.can_be_filled
        with self._ballast.open("ab", buffering=0) as ballast:
            try:
                for _block in range(SIZE_MB * 2**20 // len(_BLOCK)):
                    ballast.write(_BLOCK)
            except OSError as fault:
                if fault.errno != errno.ENOSPC:
                    raise

    def free(self) -> None:
        self._ballast.unlink(missing_ok=True)


@contextmanager
def small_disk() -> Iterator[Disk]:
    """Mounting needs root, on Linux. Otherwise this is a plain folder, which cannot be filled."""
    with tempfile.TemporaryDirectory(prefix="beltwise-faults-") as folder:
        with suppress(FileNotFoundError):
            mount = ["mount", "-t", "tmpfs", "-o", f"size={SIZE_MB}m,mode=755", "tmpfs", folder]
            subprocess.run(mount, check=False, capture_output=True)
        disk = Disk(Path(folder))
        try:
            yield disk
        finally:
            if disk.can_be_filled:
                subprocess.run(["umount", "--lazy", folder], check=True)
