"""How much memory this process may have, and whether a model can fit into it."""

import math
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

LEAST_PER_BYTE = 10
"""Memory for each byte of IFC text. Measured exports take 9 to 13 before any is checked."""
_MOST_PER_BYTE = 100
_MOST_FOR_THE_REST = 1_500_000_000
"""The libraries, with the address space that their threads reserve."""
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def available_bytes() -> float:
    """The least of the machine's memory and the limits set on this process. Infinite if unknown."""
    return min(_limits(), default=math.inf)


def may_run_out(text_bytes: int) -> bool:
    return _MOST_FOR_THE_REST + text_bytes * _MOST_PER_BYTE > available_bytes()


def raise_if_out_of_memory(error: BaseException) -> None:
    """The C++ library passes it on as any other error, which would be blamed on the model."""
    if any(words in str(error) for words in ("bad_alloc", "bad allocation")):
        raise MemoryError from error


if sys.platform == "win32":

    def _limits() -> Iterator[int]:
        import ctypes

        # MEMORYSTATUSEX: its length and the load, then seven sizes of 64 bits.
        status = (ctypes.c_uint64 * 8)(64)
        if ctypes.windll.kernel32.GlobalMemoryStatusEx(ctypes.byref(status)):
            _, physical, _, _, _, address_space, _, _ = status
            yield from (physical, address_space)

else:

    def _limits() -> Iterator[int]:
        import resource

        with suppress(OSError, ValueError):
            if (physical := os.sysconf("SC_PHYS_PAGES") * resource.getpagesize()) > 0:
                yield physical
        for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA):
            if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
                yield limit
        for path in _CONTAINER_LIMITS:
            with suppress(OSError, ValueError):
                yield int(Path(path).read_text(encoding="ascii"))
