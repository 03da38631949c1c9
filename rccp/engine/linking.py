"""Compile the helpers of kernels only as far as LLVM's code, and leave the rest to the kernels.

Numba would optimise each helper together with all that it calls, and make machine code of the whole. A helper
deep down would go through that once for each function above it, though only the kernel's copy is ever run.
"""

from typing import Any

from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class HelperCompiler(Compiler):
    """A pipeline for functions that Python never calls."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.state.library = _HelperLibrary(self.state.targetctx.codegen(), "helper")


class _HelperLibrary(JITCodeLibrary):
    """Holds the code of one helper, and the libraries of what it calls."""

    _final_module: Any

    @property
    def codegen(self) -> Any:
        return _WithoutEnvironment(self._codegen)

    def finalize(self) -> None:
        self._own_module, self._finalized = self._final_module, True

    def get_pointer_to_function(self, name: str) -> int:
        return 0

    def _get_module_for_linking(self) -> Any:
        """The helper with all that it calls. Only a kernel asks for this."""
        if self._shared_module is None:
            self._final_module = self._own_module.clone()
            called = self._gather({})
            helpers = [library for library in called if isinstance(library, _HelperLibrary)]
            for library in helpers:
                self._final_module.link_in(library._own_module, preserve=True)
            for library in called:  # last, since what nothing calls yet would be dropped from these
                if library not in helpers:
                    self._final_module.link_in(library._get_module_for_linking(), preserve=True)
        return super()._get_module_for_linking()

    def _gather(self, found: dict[Any, None]) -> dict[Any, None]:
        """Add the libraries that this one calls, directly or through other helpers."""
        for library in self._linking_libraries:
            if library not in found:
                found[library] = None
                if isinstance(library, _HelperLibrary):
                    library._gather(found)
        return found


class _WithoutEnvironment:
    """Numba's code generator, for a function that has no machine code in which to note its Python objects."""

    def __init__(self, codegen: Any) -> None:
        self._codegen = codegen

    def __getattr__(self, name: str) -> Any:
        return getattr(self._codegen, name)

    def set_env(self, name: str, environment: Any) -> None:
        pass
