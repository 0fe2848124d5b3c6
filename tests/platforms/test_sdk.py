"""Cross builds with a vendor's SDK, an old CMake, and no network."""

import shutil

import pytest

from install.tools import LIB, PROVEN, ROOT, needs_shared_library, run

from .programs import CROSS_CARGO, HERE, build_consumer, make

TARGET = "aarch64-unknown-linux-gnu"
BUILT = f"build/cross/{TARGET}"
EMULATE = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"]
# Each of these leaves a symbol in what it was used to link.
C_FLAG, LINK_FLAG = "-Wl,--defsym=from_c_flags=1", "-Wl,--defsym=from_link_flags=1"

pytestmark = pytest.mark.xdist_group(TARGET)


@pytest.fixture(scope="module")
def sdk(tmp_path_factory):
    """A compiler that, like Yocto's, cannot link unless it is told where its sysroot is.

    The paths of that and of its binutils have a space in them.
    """
    directory = tmp_path_factory.mktemp("sdk")
    sysroot, specs, compiler = directory / "a sysroot", directory / "specs", directory / "sdk-gcc"
    (sysroot / "usr/lib").mkdir(parents=True)
    run("aarch64-linux-gnu-ar", "rc", sysroot / "usr/lib/libvendor.a")
    specs.write_text("*lib:\n+ -lvendor\n")
    binutils = directory / "its binutils"
    binutils.symlink_to("/usr/aarch64-linux-gnu/bin")
    command = f"aarch64-linux-gnu-gcc -specs={specs} -B'{binutils}'"
    compiler.write_text(f'#!/bin/sh\nexec {command} "$@"\n')
    compiler.chmod(0o755)
    return compiler, sysroot


def assert_linked_with_the_flags(library):
    names = run("aarch64-linux-gnu-nm", library)
    assert "from_c_flags" in names and "from_link_flags" in names


def test_make_honours_cc_and_its_flags(sdk):
    compiler, sysroot = sdk
    cross = ["lib", f"LIB={BUILT}", f"CARGO={CROSS_CARGO}", f"CARGO_BUILD_TARGET={TARGET}"]
    assert "-lvendor" in run("make", "-C", ROOT, *cross, f"CC={compiler}", fails=True)
    flags = [f"CFLAGS={C_FLAG}", f"LDFLAGS={LINK_FLAG}"]
    make(ROOT, *cross, f"CC={compiler} --sysroot='{sysroot}'", *flags)
    assert_linked_with_the_flags(ROOT / BUILT / "libpds.so")


def test_a_cross_compiler_without_a_rust_target_is_explained(tmp_path):
    shutil.copytree(LIB / "cargo", tmp_path / "cargo")
    command = ["make", "-C", ROOT, "lib", f"LIB={tmp_path}", "CC=aarch64-linux-gnu-gcc"]
    assert "set CARGO_BUILD_TARGET" in run(*command, fails=True)


def test_cmake_honours_a_toolchain_file(sdk, old_cmake, tmp_path):
    compiler, sysroot = sdk
    toolchain = tmp_path / "toolchain.cmake"
    toolchain.write_text(f"""
        set(CMAKE_SYSTEM_NAME Linux)
        set(CMAKE_C_COMPILER {compiler})
        set(CMAKE_SYSROOT "{sysroot}")
        set(CMAKE_C_FLAGS_INIT {C_FLAG})
        set(CMAKE_SHARED_LINKER_FLAGS_INIT {LINK_FLAG})
        set(_CMAKE_TOOLCHAIN_PREFIX aarch64-linux-gnu-)""")
    options = [f"-DCMAKE_TOOLCHAIN_FILE={toolchain}", f"-DSOURCE={ROOT}", "-DPDS_SHARED=ON"]
    options += [f"-DPDS_RUST_TARGET={TARGET}", f"-DPDS_CARGO={CROSS_CARGO}"]
    program = build_consumer(tmp_path / "build", *options, cmake=old_cmake)
    assert_linked_with_the_flags(tmp_path / "build/pds/lib/libpds.so")
    assert needs_shared_library(program)
    assert PROVEN in run(*EMULATE, program)


def test_find_package_on_an_old_cmake(old_cmake, tmp_path):
    make(ROOT, "install", f"PREFIX={tmp_path}")
    prefix = f"-DCMAKE_PREFIX_PATH={tmp_path}"
    for shared in [False, True]:
        options = [prefix, f"-DPDS_SHARED={shared}"]
        program = build_consumer(tmp_path / "build", *options, cmake=old_cmake)
        assert needs_shared_library(program) == shared
        assert PROVEN in run(program)
    options = [prefix, "-DCMAKE_C_COMPILER=i686-linux-gnu-gcc"]
    complaint = build_consumer(tmp_path / "i686", *options, cmake=old_cmake, fails=True)
    assert "for pointers of 8 bytes" in complaint


def test_cmake_builds_with_vendored_crates_and_no_network(vendored, offline, tmp_path):
    run("cmake", "-S", HERE / "consumer", "-B", tmp_path, f"-DSOURCE={vendored}")
    run("cmake", "--build", tmp_path, **offline)
    assert PROVEN in run(tmp_path / "first_solve")
