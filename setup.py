"""The extension list: every module that has a sibling ``.pxd`` file is a kernel.

``EDGECOLOR_CHECKED=1`` builds the kernels with bounds checks.
"""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

CHECKED = os.environ.get("EDGECOLOR_CHECKED") == "1"
BUILD = "build/checked" if CHECKED else "build/release"
JOBS = min(os.cpu_count() or 1, 8)
# Cython's memoryview support is compiled once, into this module, instead of into every kernel.
RUNTIME = "edgecolor.core._runtime"
# Its .pxd maps the names to portable.h; the .py file serves uncompiled runs.
INTRINSICS = Path("edgecolor/core/bits.pxd")


def extension(name: str, source: str) -> Extension:
    return Extension(
        name,
        [source],
        include_dirs=["edgecolor/core"],
        depends=["edgecolor/core/portable.h"],
        extra_compile_args=[] if os.name == "nt" else ["-O1" if CHECKED else "-O2", "-g0"],
    )


kernels = [
    extension(".".join(path.with_suffix("").parts), path.with_suffix(".py").as_posix())
    for path in sorted(Path("edgecolor").rglob("*.pxd"))
    if path != INTRINSICS
]
Path(BUILD).mkdir(parents=True, exist_ok=True)

if __name__ == "__main__":
    setup(
        ext_modules=cythonize(
            [extension(RUNTIME, f"{BUILD}/_runtime.c"), *kernels],
            build_dir=BUILD,
            shared_utility_qualified_name=RUNTIME,
            nthreads=0 if os.name == "nt" else JOBS,
            compiler_directives={
                "language_level": 3,
                "annotation_typing": False,
                "infer_types": True,
                "boundscheck": CHECKED,
                "initializedcheck": CHECKED,
                "wraparound": False,
                "cdivision": True,
                "auto_pickle": False,
            },
        ),
        options={"build": {"build_base": BUILD}, "build_ext": {"parallel": JOBS}},
    )
