"""Run the flow's source as it is, or compiled by numba, which the extra `fast` installs.

Both ways take the same steps and so give the same flow. Numba takes most of a second to load and
computes in 64 bits, so it gets only large networks whose numbers are sure to fit.
"""

import inspect
from array import array
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from importlib import import_module
from types import FunctionType
from typing import Any, TypeVar
from zlib import crc32

from subsched.sweep import flow, graph, parametric, tables
from subsched.sweep.disk_cache import DiskCache
from subsched.sweep.graph import Ints

__all__ = ["PLAIN", "Engine", "engine_for"]

Function = TypeVar("Function", bound=Callable[..., Any])

_FEWEST_LINKS = 30_000
_LARGEST_TOTAL = 2**62
_SOURCES = graph, tables, flow, parametric


@dataclass(frozen=True)
class Engine:
    """A way to `store` numbers, and the `compiled` twins of functions that take them."""

    store: Callable[[list[int]], Any]
    compiled: dict[Callable[..., Any], Any]

    def zeros(self, count: int) -> Ints:
        """Return room for `count` numbers."""
        zeros: Ints = self.store([0]) * count
        return zeros

    def __call__(self, function: Function) -> Function:
        """Return a function of the flow, as this engine runs it."""
        twin: Function = self.compiled.get(function, function)
        return twin


PLAIN = Engine(list, {})


def engine_for(links: int, total: int) -> Engine:
    """Choose for a network in which no balance, residual or slack can pass `total` in size."""
    return _numba() if links >= _FEWEST_LINKS and total < _LARGEST_TOTAL else PLAIN


@cache
def _numba() -> Engine:
    try:
        numba = import_module("numba")
        # Numba's disk cache watches only a function's own file, so its name gets a digest of all.
        tag = f"_{crc32(''.join(map(inspect.getsource, _SOURCES)).encode()):08x}"
    except (ImportError, OSError):  # no numba, or no source
        return PLAIN
    disk, compiled = DiskCache(tag), {}
    try:
        for function in {f for source in _SOURCES for f in vars(source).values() if _is_ours(f)}:
            import_module("numba.extending").register_jitable(function)
            copy = FunctionType(function.__code__, function.__globals__)
            copy.__qualname__ += tag
            twin = numba.njit(cache=True)(copy)
            compiled[function] = partial(_call, disk, twin, function)
        disk.open(twin.stats.cache_path)
    except (OSError, RuntimeError) as error:  # nowhere to cache
        disk.give_up(error)
        return PLAIN
    return Engine(partial(array, "q"), compiled)


def _call(disk: DiskCache, twin: Any, plain: Callable[..., Any], *arguments: object) -> Any:
    """Compile before calling, so that a failure meets a flow that is still untouched."""
    if not disk.failed:
        try:
            misses = twin.stats.cache_misses.total()
            twin.compile(tuple(map(import_module("numba").typeof, arguments)))
            if twin.stats.cache_misses.total() > misses:
                disk.seal()
        except Exception as error:  # unpickling a damaged file can raise anything
            disk.give_up(error)
    return (plain if disk.failed else twin)(*arguments)


def _is_ours(value: object) -> bool:
    return inspect.isfunction(value) and inspect.getmodule(value) in _SOURCES
