"""A retained workspace resumes in the same build alone."""

import ctypes
import shutil

from .tools import run

NOT_BEGUN = 15
BYTES = ctypes.c_uint64(8192)


def result():
    """A pds_result of 64 bytes, with its size in front."""
    return (ctypes.c_int64 * 8)(64)


def begun(library):
    durations, starts = (ctypes.c_int64 * 5)(7, 3, 5, 4, 6), (ctypes.c_int64 * 2)(0, 2)
    problem = (ctypes.c_int64 * 5)(ctypes.addressof(durations), ctypes.addressof(starts), 5, 2, 13)
    workspace = (ctypes.c_uint64 * 1024)()
    assert library.pds_begin(workspace, BYTES, problem, None, result()) == 0
    return workspace


def step(library, workspace):
    return library.pds_step(workspace, BYTES, ctypes.c_uint64(1), result())


def test_two_swapped_fields_make_another_build(clone, installed, tmp_path):
    source = shutil.copytree(clone, tmp_path / "source", symlinks=True)
    meter = source / "core/src/engine/meter.rs"
    work, limit = "    pub work: u64,\n", "    pub limit: u64,\n"
    assert work + limit in meter.read_text()
    meter.write_text(meter.read_text().replace(work + limit, limit + work))
    run("make", "lib", cwd=source)

    first = ctypes.CDLL(installed / "lib/libpds.so")
    changed = ctypes.CDLL(source / "build/lib/libpds.so")
    assert step(changed, begun(first)) == NOT_BEGUN
    assert step(first, begun(changed)) == NOT_BEGUN
    assert step(first, begun(first)) == step(changed, begun(changed)) == 0


def test_an_editors_files_make_the_same_build(clone, installed, tmp_path):
    source = shutil.copytree(clone, tmp_path / "source", symlinks=True)
    (source / "core/src/gone.rs").symlink_to("nowhere")
    (source / "core/src/lib.rs").touch()
    assert "cannot read ../core/src/gone.rs" in run("make", "lib", cwd=source, fails=True)

    (source / "core/src/gone.rs").rename(source / "core/src/.#lib.rs")
    (source / "core/src/lib.rs~").write_text("an older text")
    run("make", "install", "PREFIX=prefix", cwd=source)
    first = ctypes.CDLL(installed / "lib/libpds.so")
    assert step(ctypes.CDLL(source / "prefix/lib/libpds.so"), begun(first)) == 0
