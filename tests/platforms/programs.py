"""The programs that must print the same on every platform."""

import shutil
from pathlib import Path

from install.tools import ROOT, WARNINGS, run

HERE = Path(__file__).parent
CROSS_CARGO = ROOT / "packaging/cross-cargo.sh"
VERSION = run(ROOT / "packaging/version.sh").strip()


def firmware_test(tree, *names, work_limit=300_000):
    """The compiler's arguments for these files of tests/firmware, and the instances."""
    sources = [tree / f"tests/firmware/{name}.c" for name in (*names, "instances")]
    board = tree / "examples-c/firmware/board"
    return [*sources, f"-I{tree}/include", f"-I{board}", f"-DWORK_LIMIT={work_limit}"]


def todays_programs():
    """The compiler's arguments for each."""
    return {
        "agreement": firmware_test(ROOT, "agreement", "random", "host"),
        "line_agreement": firmware_test(ROOT, "line_agreement", "line_instances", "random", "host"),
        "seconds": [HERE / "seconds.c", f"-I{ROOT}/include"],
    }


def released_programs(version, release):
    """The same for programs that are built against a release's header."""
    return {
        f"released-{version}": firmware_test(release, "agreement", "host"),
        f"struct_sizes-{version}": [HERE / "struct_sizes.c", f"-I{release}/include"],
    }


def build(compiler, arguments, libraries, program):
    run(*compiler, "-std=c11", "-O2", *WARNINGS, *arguments, *libraries, "-lm", "-o", program)
    return program


def make(*arguments):
    return run("make", "--silent", "-C", *arguments)


def cross_install(target, prefix, *variables):
    """`make install` for one of Rust's targets. Returns the folder of the libraries."""
    variables += (f"CARGO={CROSS_CARGO}", f"CARGO_BUILD_TARGET={target}", f"PREFIX={prefix}")
    make(ROOT, "lib", "install", f"LIB=build/cross/{target}", *variables)
    return prefix / "lib"


def build_consumer(directory, *options, cmake="cmake", fails=False):
    """Builds a user's CMake project, and returns its program, or CMake's complaint."""
    output = run(cmake, "-S", HERE / "consumer", "-B", directory, *options, fails=fails)
    if fails:
        return output
    run(cmake, "--build", directory)
    return next(directory.glob("first_solve*"))


def wheel(platform):
    return ROOT / f"dist/pds_scheduler-{VERSION}-py3-none-{platform}.whl"


def unpack_wheel(platform, directory):
    """Returns the folder of the native library."""
    shutil.unpack_archive(wheel(platform), directory, "zip")
    return directory / "pds/_native"
