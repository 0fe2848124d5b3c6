"""Runs build tools and reads what they made."""

import os
import re
import subprocess
from pathlib import Path

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
PROGRAMS = HERE / "programs"
EXAMPLES = ROOT / "examples-c"
LIB = ROOT / "build/lib"
WARNINGS = ["-Wall", "-Wextra", "-Wpedantic", "-Werror"]
PROVEN = "total tardiness 24, lower bound 24: optimal"
INHERITED = re.compile(
    r"MAKE|MFLAGS|PDS_|(CARGO_TARGET_DIR|PREFIX|DESTDIR|LIBDIR|INCLUDEDIR|PYTHONPATH)$"
)


def run(*command, cwd=None, fails=False, **variables):
    """Returns the command's output, or its complaint if it `fails`. With None, it may or may not.

    Nothing of a surrounding `make test` reaches the command.
    """
    kept = {name: value for name, value in os.environ.items() if not INHERITED.match(name)}
    done = subprocess.run(
        [str(word) for word in command],
        cwd=cwd,
        env=kept | {name: str(value) for name, value in variables.items()},
        capture_output=True,
        text=True,
        check=False,
    )
    if fails is not None:
        assert (done.returncode != 0) == fails, done.stdout + done.stderr
    return done.stderr if fails else done.stdout


def compile_c(directory, name, *arguments):
    program = directory / name
    run("cc", "-std=c99", *WARNINGS, *arguments, "-o", program)
    return program


def symbols(file, *flags):
    names = run("nm", "--format=just-symbols", *flags, file).split()
    return {name.split("@")[0] for name in names}


def needs_shared_library(program):
    return "[libpds.so.0]" in run("readelf", "--dynamic", program)


def declared_functions(header):
    return set(re.findall(r"^\w.*\b(pds_\w+)\(", header, re.MULTILINE)) - {"pds_panic_hook"}


def assert_exports_only_the_header(archive):
    declared = declared_functions((ROOT / "include/pds.h").read_text())
    assert symbols(archive, "--extern-only", "--defined-only") == declared
    assert symbols(archive, "--undefined-only") <= {
        *("abort", "bcmp", "memcmp", "memcpy", "memmove", "memset"),
        "_GLOBAL_OFFSET_TABLE_",
    }
