"""The ways in which our functions are compiled, and the flag that stops them."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import intrinsic
from numpy.typing import NDArray

from ..travel import places
from .cache import cache_folder
from .linking import HelperCompiler

Floats = places.Floats
Ints = NDArray[np.int64]
Flags = NDArray[np.uint8]
# Numba reads the fields of a structured array as attributes, which no type can say.
Records = Any
Record = Any

_Function = TypeVar("_Function", bound=Callable[..., Any])


def kernel(function: _Function) -> _Function:
    """A compiled function that Python may call. It releases the GIL and is cached on disk."""
    users_folder = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(cache_folder(function.__module__.removeprefix("rccp.").rpartition(".")[0]))
    try:
        compiled = numba.njit(cache=True, nogil=True, error_model="numpy", no_cfunc_wrapper=True)(function)
    finally:
        numba.config.CACHE_DIR = users_folder
    return cast(_Function, compiled)


def inner(function: _Function) -> _Function:
    """A compiled function for kernels alone. It cannot allocate, and so need not count references."""
    return _for_kernels(function, forceinline=False)


def inline(function: _Function) -> _Function:
    """An `inner` function of a few lines, which is merged into its callers."""
    return _for_kernels(function, forceinline=True)


def _for_kernels(function: _Function, forceinline: bool) -> _Function:
    compile_ = numba.njit(
        _nrt=False,
        error_model="numpy",
        no_cpython_wrapper=True,
        no_cfunc_wrapper=True,
        forceinline=forceinline,
        pipeline_class=HelperCompiler,
    )
    compiled = compile_(function)
    # Numba would compile the function anew for each constant that it is called with.
    template = compiled.get_call_template
    compiled.get_call_template = lambda types, named: template(
        tuple(map(numba.types.unliteral, types)), named
    )
    return cast(_Function, compiled)


def new_halt() -> Flags:
    """A flag that another thread sets to 1 to make running kernels return early."""
    return np.zeros(1, dtype=np.uint8)


@intrinsic
def _read_afresh(_context: Any, flags: Any) -> Any:
    """`flags[0]`, as an atomic load, which the optimiser may not move out of a loop."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array = context.make_array(signature.args[0])(context, builder, arguments[0])
        return builder.load_atomic(array.data, "monotonic", 1)

    return numba.uint8(flags), generate


@inline
def halted(halt: Flags) -> bool:
    return _read_afresh(halt) != 0
