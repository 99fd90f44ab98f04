"""The extension list: every module that has a sibling ``.pxd`` file is a kernel.

``EDGECOLOR_CHECKED=1`` builds the kernels with bounds checks.
"""

import os
import tempfile
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import CCompilerError, ExecError, PlatformError

CHECKED = os.environ.get("EDGECOLOR_CHECKED") == "1"
BUILD = "build/checked" if CHECKED else "build/release"
JOBS = min(os.cpu_count() or 1, 8)
# Cython's memoryview support is compiled once, into this module, instead of into every kernel.
RUNTIME = "edgecolor.core._runtime"
# Its .pxd maps the names to portable.h; the .py file serves uncompiled runs.
INTRINSICS = Path("edgecolor/core/bits.pxd")
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,
    "infer_types": True,
    "boundscheck": CHECKED,
    "initializedcheck": CHECKED,
    "wraparound": False,
    "cdivision": True,
    "auto_pickle": False,
    "binding": False,  # No kernel is public, so none needs a signature at run time.
}
NO_COMPILER = """edgecolor needs a C compiler and Python's headers, and a test file did not compile:
    {error}
Install them, and try again.
    Debian, Ubuntu:  apt-get install gcc python3-dev
    Fedora:          dnf install gcc python3-devel
    macOS:           xcode-select --install
    Windows:         Microsoft C++ Build Tools, with "Desktop development with C++"
"""


class BuildKernels(build_ext):
    """Runs Cython at the last moment, so that an sdist, the metadata and a missing compiler need not wait."""

    def build_extensions(self) -> None:
        self.require_compiler()
        Path(BUILD).mkdir(parents=True, exist_ok=True)
        translated = cythonize(
            self.extensions,
            build_dir=BUILD,
            shared_utility_qualified_name=RUNTIME,
            nthreads=JOBS,
            compiler_directives=DIRECTIVES,
        )
        sources = {module.name: module.sources for module in translated}
        for module in self.extensions:
            module.sources = sources[module.name]
            if self.compiler.compiler_type != "msvc":
                module.extra_compile_args = ["-Og" if CHECKED else "-O2", "-g0"]
        self.parallel = JOBS  # Set here, since an editable install drops the option.
        super().build_extensions()

    def require_compiler(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            probe = Path(folder, "probe.c")
            probe.write_text("#include <Python.h>\n")
            try:
                self.compiler.compile([str(probe)], output_dir=folder)
            except (CCompilerError, ExecError, PlatformError, OSError) as error:
                raise PlatformError(NO_COMPILER.format(error=error)) from None


def extension(name: str, source: str) -> Extension:
    return Extension(name, [source], include_dirs=["edgecolor/core"], depends=["edgecolor/core/portable.h"])


kernels = [
    extension(".".join(path.with_suffix("").parts), path.with_suffix(".py").as_posix())
    for path in sorted(Path("edgecolor").rglob("*.pxd"))
    if path != INTRINSICS
]

# Where processes are spawned, not forked, Cython's workers import this file again.
if __name__ == "__main__":
    setup(
        ext_modules=[extension(RUNTIME, f"{BUILD}/_runtime.c"), *kernels],
        cmdclass={"build_ext": BuildKernels},
        options={"build": {"build_base": BUILD}},
    )
