"""find_package, FetchContent and `cmake --install`."""

import pytest

from .tools import (
    EXAMPLES,
    PROGRAMS,
    PROVEN,
    assert_exports_only_the_header,
    compile_c,
    needs_shared_library,
    run,
)


def configure(build, *options, fails=False):
    return run(
        "cmake", "-S", PROGRAMS, "-B", build, f"-DEXAMPLES={EXAMPLES}", *options, fails=fails
    )


def assert_static_and_shared_solve(build, *options):
    for choice, shared in [
        ("-UPDS_SHARED", False),
        ("-DBUILD_SHARED_LIBS=ON", True),
        ("-DPDS_SHARED=OFF", False),
    ]:
        configure(build, *options, choice)
        run("cmake", "--build", build)
        assert needs_shared_library(build / "first_solve") == shared
        assert PROVEN in run(build / "first_solve")
        assert "cycle 5" in run(build / "control_loop")


def test_find_package(prefix, tmp_path):
    assert_static_and_shared_solve(tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}")


@pytest.mark.parametrize("wanted", ["0.0.1", "0.1...<1"])
def test_find_package_stands_in_for_an_older_version(installed, wanted, tmp_path):
    configure(tmp_path, f"-DCMAKE_PREFIX_PATH={installed}", f"-DWANTED={wanted}")


@pytest.mark.parametrize("wanted", ["0.99", "1", "0...<0.1"])
def test_find_package_refuses_another_version(installed, wanted, tmp_path):
    options = [f"-DCMAKE_PREFIX_PATH={installed}", f"-DWANTED={wanted}"]
    assert "requested version" in configure(tmp_path, *options, fails=True)


@pytest.mark.parametrize(("origin", "generator"), [("git", "Unix Makefiles"), ("url", "Ninja")])
def test_fetch_content(repository, tarball, origin, generator, reuse_build, tmp_path):
    sources = {"git": f"GIT_REPOSITORY;{repository.as_uri()};GIT_TAG;main", "url": f"URL;{tarball}"}
    build = tmp_path / "a build"
    reuse_build(build / "_deps/pds-build/lib")
    assert_static_and_shared_solve(build, "-G", generator, f"-DSOURCE={sources[origin]}")
    assert_exports_only_the_header(build / "_deps/pds-build/lib/libpds.a")


def test_cmake_alone_installs_with_settings_for_a_named_target(clone, reuse_build, tmp_path):
    target = run("rustc", "--print", "host-tuple").strip()
    settings = ["-DPDS_MAX_JOBS=40", "-DPDS_MAX_MACHINES=100", f"-DPDS_RUST_TARGET={target}"]
    build, prefix = tmp_path / "build", tmp_path / "prefix"
    reuse_build(build / "lib")
    run("cmake", "-S", clone, "-B", build, "-DCMAKE_INSTALL_LIBDIR=lib", *settings)
    run("cmake", "--build", build)
    run("cmake", "--install", build, "--prefix", prefix)
    flags = [f"-I{prefix}/include", prefix / "lib/libpds.a"]
    program = compile_c(tmp_path, "capacity", PROGRAMS / "capacity.c", *flags)
    assert run(program).startswith("40 100\nno error\n")
