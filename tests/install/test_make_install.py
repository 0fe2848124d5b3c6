"""`make run`, `make install`, pkg-config and the build settings."""

import shlex

import pytest

from .tools import EXAMPLES, PROGRAMS, PROVEN, WARNINGS, compile_c, needs_shared_library, run


def pkg_config(prefix, *flags):
    search = prefix / "lib/pkgconfig"
    return shlex.split(run("pkg-config", *flags, "pds", PKG_CONFIG_LIBDIR=search))


def test_make_run_prints_the_papers_schedule(clone):
    output = run("make", "run", cwd=clone)
    assert PROVEN in output
    assert output.count("  job ") == 17


def test_the_layout(prefix):
    (version,) = pkg_config(prefix, "--modversion")
    assert {str(path.relative_to(prefix)) for path in prefix.rglob("*") if path.is_file()} == {
        *("include/pds.h", "include/pds.hpp", "lib/pkgconfig/pds.pc"),
        *("lib/libpds.a", "lib/libpds.so", "lib/libpds.so.0", f"lib/libpds.so.{version}"),
        *(f"lib/cmake/pds/pds-{name}.cmake" for name in ("config", "config-version", "targets")),
        *(f"share/doc/pds/LICENSE-{name}" for name in ("APACHE", "MIT", "THIRD-PARTY")),
    }


def test_destdir_leaves_no_trace(packaged):
    assert pkg_config(packaged, "--cflags") == ["-I/opt/pds/include"]


@pytest.mark.parametrize("static", [False, True])
def test_pkg_config_builds_c_and_cpp(prefix, static, tmp_path):
    query = ["--define-prefix", "--cflags", "--libs"]
    if static:
        flags = [*pkg_config(prefix, *query, "--static"), "-static"]
    else:
        flags = pkg_config(prefix, *query)
    program = compile_c(tmp_path, "first_solve", EXAMPLES / "first_solve.c", *flags)
    assert needs_shared_library(program) != static
    assert PROVEN in run(program, LD_LIBRARY_PATH=prefix / "lib")
    run("c++", "-std=c++20", *WARNINGS, EXAMPLES / "control_loop.cpp", *flags, "-o", program)
    assert "cycle 5" in run(program, LD_LIBRARY_PATH=prefix / "lib")


@pytest.mark.parametrize("value", ["double", "std::uint64_t"])
def test_the_cpp_header_refuses_times_that_it_would_cut(installed, value, tmp_path):
    source = tmp_path / "main.cpp"
    call = "pds::Solver().solve(times, {0}, 1).code"
    source.write_text(f"#include <pds.hpp>\n{value} times[2];\nint main() {{ return {call}; }}\n")
    complaint = run("c++", "-fsyntax-only", f"-I{installed}/include", source, fails=True)
    assert "static assertion failed: times must be integers" in complaint


def test_install_after_a_build_needs_no_cargo(clone, installed, tmp_path):
    prefix = tmp_path / "a prefix"
    run("make", "install", f"PREFIX={prefix}", "LIBDIR=lib/x", cwd=clone, CARGO="no-such-cargo")
    assert (prefix / "lib/x/libpds.a").read_bytes() == (installed / "lib/libpds.a").read_bytes()
    flags = run("pkg-config", "--libs", "pds", PKG_CONFIG_LIBDIR=prefix / "lib/x/pkgconfig")
    assert shlex.split(flags) == [f"-L{prefix}/lib/x", "-lpds"]


def test_install_for_another_target_does_not_take_that_build(clone, installed, tmp_path):
    variables = [f"PREFIX={tmp_path}", "CARGO_BUILD_TARGET=aarch64-unknown-linux-gnu"]
    complaint = run("make", "install", *variables, cwd=clone, CARGO="no-such-cargo", fails=True)
    assert "cargo is not on PATH" in complaint


def test_build_settings_change_the_capacity(repository, reuse_build, tmp_path):
    run("git", "clone", repository.as_uri(), tmp_path)
    reuse_build(tmp_path / "build/lib")
    settings = ["PDS_MAX_JOBS=3000", "PDS_MAX_MACHINES=5", "PDS_STACK_SEARCH_BYTES=4096"]
    run("make", *settings, cwd=tmp_path)
    run("make", "install", "PREFIX=prefix", cwd=tmp_path)
    flags = [f"-I{tmp_path}/prefix/include", tmp_path / "prefix/lib/libpds.a"]
    assert run(compile_c(tmp_path, "capacity", PROGRAMS / "capacity.c", *flags)).splitlines() == [
        "3000 5",
        "no error",
        "too many jobs: the limit is 10^9 with a workspace, else 3000",
        "too many machines: the limit is 10^9 with a workspace, else 5",
    ]
    for setting, rule in [
        ("PDS_MAX_JOBS=0", "must be a positive whole number"),
        ("PDS_MAX_MACHINES=many", "must be a positive whole number"),
        ("PDS_STACK_SEARCH_BYTES=2047", "must be at least 2048"),
    ]:
        assert rule in run("make", "install", "PREFIX=prefix", setting, cwd=tmp_path, fails=True)
