"""The installed libraries are good neighbours in someone else's program."""

import pytest

from .tools import PROGRAMS, assert_exports_only_the_header, compile_c, run, symbols

ROUTINES = {"memcpy", "sqrt", "fmod", "floor"}


def test_the_libraries_export_only_the_header(prefix):
    archive = prefix / "lib/libpds.a"
    assert_exports_only_the_header(archive)
    exported = symbols(prefix / "lib/libpds.so", "--dynamic", "--defined-only")
    assert exported == symbols(archive, "--extern-only", "--defined-only")


def test_the_program_keeps_its_own_memcpy_and_maths(installed, tmp_path):
    flags = ["-fno-builtin", f"-I{installed}/include", installed / "lib/libpds.a", "-lm"]
    program = compile_c(tmp_path, "routines", PROGRAMS / "routines.c", *flags)
    assert run(program) == "2 2\n"
    assert symbols(program, "--undefined-only") >= ROUTINES


@pytest.mark.parametrize("order", [1, -1])
def test_the_archive_links_beside_another_rust_archive(installed, order, tmp_path):
    neighbour = tmp_path / "libneighbour.a"
    run("rustc", "--crate-type=staticlib", PROGRAMS / "neighbour.rs", "-o", neighbour)
    archives = [installed / "lib/libpds.a", neighbour][::order]
    flags = [f"-I{installed}/include", *archives, "-pthread", "-ldl"]
    assert run(compile_c(tmp_path, "both", PROGRAMS / "neighbour.c", *flags)) == "2 1\n"


def test_the_archive_can_go_into_a_plug_in(installed, tmp_path):
    flags = ["-shared", "-Wl,-z,defs,-u,pds_solve", installed / "lib/libpds.a"]
    plug_in = compile_c(tmp_path, "plug-in.so", *flags)
    loader = compile_c(tmp_path, "load", PROGRAMS / "load.c", f"-I{installed}/include", "-ldl")
    assert run(loader, plug_in) == "2\n"


def test_dlopen_binds_every_symbol(prefix, tmp_path):
    loader = compile_c(tmp_path, "load", PROGRAMS / "load.c", f"-I{prefix}/include", "-ldl")
    assert run(loader, prefix / "lib/libpds.so.0") == "2\n"
