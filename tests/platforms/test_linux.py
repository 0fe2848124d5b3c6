"""`make install` for other kinds of Linux, and the programs run under QEMU."""

import pytest

from install.tools import PROVEN, run

from .programs import build, build_consumer, cross_install

# The C compiler and the emulator for each of Rust's targets.
TARGETS = {
    "aarch64-unknown-linux-gnu": ("aarch64-linux-gnu", "qemu-aarch64"),
    "armv7-unknown-linux-gnueabihf": ("arm-linux-gnueabihf", "qemu-arm"),
    "i686-unknown-linux-gnu": ("i686-linux-gnu", "qemu-i386"),
    "powerpc-unknown-linux-gnu": ("powerpc-linux-gnu", "qemu-ppc"),
}


@pytest.mark.parametrize(
    "target", [pytest.param(name, marks=pytest.mark.xdist_group(name)) for name in TARGETS]
)
def test_both_libraries_give_the_hosts_answers(target, sources, on_host, tmp_path):
    triple, emulator = TARGETS[target]
    libdir = cross_install(target, tmp_path, f"CC={triple}-gcc")
    compiler = [f"{triple}-gcc"]
    if target.startswith("i686"):
        # Merely to pass a signalling NaN through an x87 register would raise an exception.
        compiler += ["-msse2", "-mfpmath=sse"]
    sysroot = f"/usr/{triple}"
    emulate = [emulator, "-L", sysroot, "-E", f"LD_LIBRARY_PATH={libdir}:{sysroot}/lib"]
    for name, arguments in sources.items():
        library = libdir / ("libpds.so" if name.startswith("released") else "libpds.a")
        program = build(compiler, arguments, [library], tmp_path / name)
        assert run(*emulate, program).splitlines() == on_host[name]


def test_static_musl(sources, on_host, tmp_path):
    libdir = cross_install("x86_64-unknown-linux-musl", tmp_path, "CC=musl-gcc", "LDFLAGS=-static")
    assert [file.name for file in libdir.glob("libpds*")] == ["libpds.a"]
    for name, arguments in sources.items():
        libraries = [f"-L{libdir}", "-lpds"]
        program = build(["musl-gcc", "-static"], arguments, libraries, tmp_path / name)
        assert "no dynamic section" in run("readelf", "--dynamic", program)
        assert run(program).splitlines() == on_host[name]

    options = [f"-DCMAKE_PREFIX_PATH={tmp_path}", "-DBUILD_SHARED_LIBS=ON"]
    options += ["-DCMAKE_C_COMPILER=musl-gcc", "-DCMAKE_EXE_LINKER_FLAGS=-static"]
    assert PROVEN in run(build_consumer(tmp_path / "build", *options))
