"""Released C, C++ and ctypes programs work with today's library."""

import re
import sys

import pytest

from install.tools import LIB, PROVEN, ROOT, WARNINGS, run

from .sources import edit


def build(source, release, headers, *more):
    """One of the release's tests or examples, on today's shared library."""
    compiler = ["cc", "-std=c11"]
    if source.suffix == ".cpp":
        compiler = ["c++", "-std=c++17", "-fno-exceptions"]
    flags = ["-O1", "-D_GNU_SOURCE", f"-I{headers}", *WARNINGS]
    libraries = [*more, f"-L{LIB}", f"-Wl,-rpath,{LIB},-z,now", "-lpds", "-lm", "-pthread"]
    if source.name.startswith("test_"):
        support = release / "support.o"
        if not support.exists():
            run("cc", *flags, "-c", release / "tests/c/support.c", "-o", support)
        libraries = [support, *libraries, "-lcmocka"]
    if source.name == "test_wrapper.cpp":
        libraries += ["-Wl,--wrap=_ZnamRKSt9nothrow_t"]
    run(*compiler, *flags, source, *libraries, "-o", release / "program")
    return release / "program"


@pytest.mark.parametrize("header", ["released", "today's"])
def test_the_released_tests_and_examples_pass(header, release):
    """With the released header they stand for binaries in the field, with today's for a rebuild."""
    # The version must differ, and the number after the last error code may be taken.
    errors = release / "tests/c/test_errors.c"
    (unknown_code,) = re.findall(r"PDS_ERROR_\w+ \+ 1", errors.read_text())
    edit(errors, unknown_code, "INT32_MAX")
    edit(release / "tests/c/test_solve.c", "assert_string_equal(pds_version(), expected);", "")
    sources = [*release.glob("tests/c/test_*"), *release.glob("examples-c/*.c")]
    sources += release.glob("examples-c/*.cpp")
    assert len(sources) >= 14
    for source in sources:
        run(build(source, release, (release if header == "released" else ROOT) / "include"))


def test_the_released_ctypes_example_works(release):
    assert PROVEN in run(sys.executable, release / "examples-c/bare_ctypes.py", LIB / "libpds.so")


def test_a_library_that_needs_a_larger_workspace_is_noticed(release):
    shim = release / "shim.c"
    shim.write_text("""
        #include "pds.h"
        __typeof__(pds_workspace_size) __real_pds_workspace_size;
        uint64_t __wrap_pds_workspace_size(uint64_t jobs, uint64_t machines, uint64_t extra) {
          return __real_pds_workspace_size(jobs, machines, extra + 8);
        }""")
    source, wrap = release / "tests/c/test_workspace.c", "-Wl,--wrap=pds_workspace_size"
    assert "FAILED" in run(build(source, release, release / "include", shim, wrap), fails=True)
