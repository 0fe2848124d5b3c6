"""Firmware built from the package of `make firmware-dist` and through CMake, run under QEMU."""

import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from install.tools import LIB, ROOT, run
from release.sources import RELEASES, unpack_release

from .boards import BOARDS, FIRMWARE, M4, emulator
from .programs import VERSION, build, firmware_test, make

pytestmark = pytest.mark.xdist_group("firmware")


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    directory = tmp_path_factory.mktemp("package")
    name = f"pds-{VERSION}-firmware"
    run("tar", "-xf", ROOT / f"dist/{name}.tar.gz", cwd=directory)
    return (directory / name).rename(directory / "moved here")


@pytest.fixture(scope="module")
def path_without_rust(tmp_path_factory):
    directory = tmp_path_factory.mktemp("bin")
    for tool in Path("/usr/bin").iterdir():
        if not tool.name.startswith(("cargo", "rust")):
            (directory / tool.name).symlink_to(tool)
    return directory


def share_cargo_directory(build_directory):
    """Lets CMake reuse what cargo has compiled for make. Returns the folder of its archive."""
    libdir = build_directory / "pds/lib"
    libdir.mkdir(parents=True)
    (libdir / "cargo").symlink_to(ROOT / "build/firmware/cargo")
    return libdir


def archive_from_make(name):
    """Has the example's Makefile build one of the Cortex-M4F's archives."""
    archive = f"../../build/firmware/{M4.archive}/{name}"
    make(FIRMWARE, archive)
    return FIRMWARE / archive


def assert_gives_the_hosts_answers(board, directory, on_host):
    if board.is_arm:
        # These two fail by themselves. The second passes doubles.
        board.emulate(directory / "unaligned")
        board.emulate(directory / "interface")
    else:
        assert board.emulate(directory / "seconds") == on_host["seconds"]
    for name in ["agreement", "line_agreement"]:
        assert board.emulate(directory / name) == on_host[name]


@pytest.mark.parametrize("name", BOARDS)
def test_the_package_serves_each_processor(name, package, path_without_rust, on_host, tmp_path):
    board, without_rust = BOARDS[name], {"PATH": path_without_rust, "HOME": tmp_path}
    options = [*board.cmake_options(tmp_path), f"-Dpds_DIR={package}/lib/cmake/pds"]
    run("cmake", "-B", tmp_path, *options, **without_rust)
    commands = run("cmake", "--build", tmp_path, "--verbose", **without_rust)
    assert f"{package}/lib/{board.archive}/libpds.a" in commands
    assert_gives_the_hosts_answers(board, tmp_path, on_host)


def test_what_the_package_holds(package):
    for licence in ["LICENSE-APACHE", "LICENSE-MIT", "LICENSE-THIRD-PARTY"]:
        assert (package / licence).read_text() == (ROOT / licence).read_text()
    for board in BOARDS.values():
        assert board.flags in (package / "README.md").read_text()
        archive = package / "lib" / board.archive / "libpds.a"
        tools = board.compiler[0].removesuffix("gcc")
        run(ROOT / "tests/firmware/symbols.sh", tools, archive)
        if not board.is_arm:
            # QEMU cannot trap unaligned access on RISC-V, so the compiler's word has to do.
            assert "Unaligned access" not in run(f"{tools}readelf", "--arch-specific", archive)


@pytest.mark.parametrize("version", RELEASES)
@pytest.mark.parametrize("kind", ["released", "struct_sizes"])
def test_released_programs_link_without_cmake(kind, version, package, sources, on_host, tmp_path):
    board, name = BOARDS["RV32IMAC, soft"], f"{kind}-{version}"
    archive = package / "lib" / board.archive / "libpds.a"
    compiler = [*board.compiler, *board.link_flags]
    program = build(compiler, sources[name], [archive], tmp_path / kind)
    assert board.emulate(program) == on_host[name]


@pytest.mark.parametrize("version", RELEASES)
def test_the_released_firmware_fits_its_ram_and_stack(version, package, tmp_path):
    """Its own Makefile links and runs it, and is told that the archives are already made."""
    example = unpack_release(version, tmp_path) / "examples-c/firmware"
    out = shutil.copytree(package / "lib", tmp_path / "build/firmware")
    (out / "qemu").symlink_to(emulator("qemu-system-arm").parent)
    made = [f"--old-file=../../{file.relative_to(tmp_path)}" for file in out.glob("*/libpds.a")]
    assert "printed the same" in make(example, "example", *made)
    assert not (out / "cargo").exists()


@pytest.mark.parametrize(
    ("board", "target", "complaint"),
    [
        (replace(M4, flags="-mcpu=cortex-r5"), "", "set PDS_RUST_TARGET"),
        (replace(M4, flags="-mcpu=cortex-m4 -mbig-endian"), "", "set PDS_RUST_TARGET"),
        (replace(M4, flags="-march=rv32imafdc -mabi=ilp32d", archive=""), "", "PDS_RUST_TARGET"),
        (M4, "armv7r-none-eabi", "has no archive for armv7r-none-eabi"),
    ],
)
def test_another_processor_is_refused(board, target, complaint, package, tmp_path):
    options = [f"-Dpds_DIR={package}/lib/cmake/pds", f"-DPDS_RUST_TARGET={target}"]
    said = run("cmake", "-B", tmp_path, *board.cmake_options(tmp_path), *options, fails=True)
    assert complaint in " ".join(said.split())


@pytest.mark.parametrize("name", ["Cortex-M33, hard", "RV32IMAFC, hard"])
def test_add_subdirectory_builds_the_archive_that_make_does(name, package, old_cmake, tmp_path):
    board, libdir = BOARDS[name], share_cargo_directory(tmp_path / "a build")
    run(old_cmake, "-B", tmp_path / "a build", *board.cmake_options(tmp_path), f"-DSOURCE={ROOT}")
    run(old_cmake, "--build", tmp_path / "a build")
    packed = package / "lib" / board.archive / "libpds.a"
    assert (libdir / "libpds.a").read_bytes() == packed.read_bytes()


@pytest.mark.parametrize(
    "choice", ["-DOPTIONS=-mcpu=cortex-m4;-mfloat-abi=hard", f"-DPDS_RUST_TARGET={M4.archive}"]
)
def test_a_variant_for_a_processor_that_the_toolchain_file_does_not_name(choice, tmp_path):
    libdir = share_cargo_directory(tmp_path)
    options = [*replace(M4, flags="").cmake_options(tmp_path), choice, "-DPDS_VARIANT=paper"]
    run("cmake", "-B", tmp_path, *options, f"-DSOURCE={ROOT}")
    run("cmake", "--build", tmp_path, "--target", "pds_libraries")
    assert (libdir / "libpds.a").read_bytes() == archive_from_make("libpds-paper.a").read_bytes()


def test_fetch_content_with_vendored_crates_and_no_network(vendored, offline, on_host, tmp_path):
    if not Path(run("rustc", "--print=target-libdir", "--target", M4.archive).strip()).exists():
        # Debian's compiler will build `core`, and needs the crates of Rust's own library.
        run("cp", "-rnL", "/usr/lib/rustlib/src/rust/library/vendor", vendored)
    url = shutil.make_archive(tmp_path / "pds", "tar", vendored)
    options = [*M4.cmake_options(tmp_path), f"-DURL={url}", "-DPDS_INSTALL=ON"]
    run("cmake", "-GNinja", "-B", tmp_path / "build", *options)
    run("cmake", "--build", tmp_path / "build", **offline)
    assert_gives_the_hosts_answers(M4, tmp_path / "build", on_host)
    run("cmake", "--install", tmp_path / "build", "--prefix", tmp_path)
    assert (tmp_path / "lib/libpds.a").exists()
    assert (tmp_path / "share/doc/pds/LICENSE-THIRD-PARTY").exists()


def test_the_pattern_stages_run_with_the_trap_on(tmp_path):
    # Enough space and work for those stages to change some answers.
    program = firmware_test(ROOT, "agreement", "random", work_limit=3_000_000)
    program += ["-DEXTRA_SEARCH_BYTES=524288"]

    def on_board(archive):
        compiler = [*M4.compiler, *M4.link_flags]
        board = [FIRMWARE / "board/startup.c", FIRMWARE / "board/console.c"]
        libraries = [archive_from_make(archive)]
        return M4.emulate(build(compiler, [*program, *board], libraries, tmp_path / "board"))

    console = ROOT / "tests/firmware/host.c"
    host = build(["cc"], [*program, console], [LIB / "libpds.a"], tmp_path / "host")
    expected = run(host).splitlines()
    assert on_board("libpds-patterns.a") == expected
    assert on_board("libpds.a") != expected
