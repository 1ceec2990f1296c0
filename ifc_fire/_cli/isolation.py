"""Runs jobs in processes of their own, so that a crash in a C library ends only that job."""

import multiprocessing
import signal
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from multiprocessing.connection import wait
from typing import Any, TypeVar

from ifc_fire._cli.exits import MEMORY_ADVICE, describe_failure

Item = TypeVar("Item")
Result = TypeVar("Result")

_MOST_JOBS = 60
"""Windows cannot wait for many more pipes at once."""
_OUT_OF_MEMORY = (-6, -9, 3, 0xC0000017, 0xC000012D, 0xC0000409, 0xE06D7363)
"""A library that gets no memory aborts, and the system kills a process that takes too much. On
Windows: abort, no memory, the commit limit, a fast fail, and an uncaught C++ exception."""


@dataclass(frozen=True)
class Failure:
    message: str


def run_isolated(
    work: Callable[[Item], Result],
    items: Sequence[Item],
    jobs: int,
    *,
    is_memory_tight: bool = False,
) -> Iterator[tuple[int, Result | Failure]]:
    """Each item's index and result, as they finish."""
    spawn = multiprocessing.get_context("spawn")
    waiting = deque(enumerate(items))
    running: dict[Any, tuple[int, Any]] = {}
    try:
        while waiting or running:
            while waiting and len(running) < min(jobs, _MOST_JOBS):
                index, item = waiting.popleft()
                receiver, sender = spawn.Pipe(duplex=False)
                process = spawn.Process(target=_serve, args=(work, item, sender))
                _start(process)
                sender.close()
                running[receiver] = (index, process)
            for ready in wait(list(running)):
                index, process = running.pop(ready)
                yield index, _collect(ready, process, is_memory_tight)
    finally:
        for _, process in running.values():
            process.terminate()
            process.join()


def _start(process: Any) -> None:
    """The child inherits its deafness, or Ctrl+C during its imports would print a traceback."""
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        process.start()
    finally:
        signal.signal(signal.SIGINT, handler)


def _serve(work: Callable[[Item], Result], item: Item, sender: Any) -> None:
    # The parent ends its children on Ctrl+C; unwinding lets them remove their partial files.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, _unwind)
    try:
        sender.send(work(item))
    except Exception as error:  # noqa: BLE001 - reported beside the other models' results
        sender.send(Failure(describe_failure(error)))


def _unwind(number: int, frame: object) -> None:
    raise SystemExit(128 + number)


def _collect(receiver: Any, process: Any, is_memory_tight: bool) -> Any:
    with receiver:
        try:
            return receiver.recv()
        except (EOFError, OSError):
            process.join()
            cause = f"Its process crashed (exit code {process.exitcode})"
            if is_memory_tight or process.exitcode in _OUT_OF_MEMORY:
                return Failure(f"{cause}, most likely for lack of memory. {MEMORY_ADVICE}")
            return Failure(f"{cause}.")
        finally:
            process.join()
