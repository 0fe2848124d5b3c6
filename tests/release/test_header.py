"""The header and the shared library only add to those of each release."""

import re
import subprocess

import pytest

from install.tools import LIB, ROOT, declared_functions, run, symbols

SIZE_TAGGED = ["pds_options", "pds_result"]
CONSTANT = re.compile(r"^#define (PDS_\w+) (\S+)$", re.MULTILINE)
# These may change without harm to a program that is already built.
FREE = ["PDS_VERSION_MINOR", "PDS_VERSION_PATCH", "PDS_DEFAULT_WORK_LIMIT", "PDS_HOST_SEARCH_BYTES"]


def members(header, struct):
    body = re.search(rf"^typedef struct {struct} {{\n(.*?)^}}", header, re.DOTALL | re.MULTILINE)[1]
    return re.findall(r"(?: *//.*\n)*.*;\n", body)


def changed_constants(released, header):
    old, new = (dict(CONSTANT.findall(text)) for text in (released, header))
    return [name for name in old if name not in FREE and new.get(name) != old[name]]


def describe(header, released, library):
    """Builds a library whose debug information has the released functions, as `header` has them."""
    for struct in SIZE_TAGGED:
        now, count = members(header, struct), len(members(released, struct))
        header = header.replace("".join(now), "".join(now[:count]))
    pointers = [f"__typeof__({name}) *function_{name};" for name in declared_functions(released)]
    library.with_suffix(".c").write_text("\n".join([header, *sorted(pointers)]))
    run("cc", "-g", "-shared", "-fPIC", library.with_suffix(".c"), "-o", library)
    return library


def abi_changes(release, tree, directory):
    """New functions and constants are no change, nor is the growth of a size-tagged struct."""
    released, header = ((top / "include/pds.h").read_text() for top in (release, tree))
    old = describe(released, released, directory / "old.so")
    new = describe(header, released, directory / "new.so")
    done = subprocess.run(["abidiff", "--harmless", old, new], capture_output=True, text=True)
    assert done.returncode in (0, 4, 12), done.stderr
    return " ".join(changed_constants(released, header)) + (done.stdout if done.returncode else "")


def test_the_header_only_adds(release, tmp_path):
    assert abi_changes(release, ROOT, tmp_path) == ""
    released = declared_functions((release / "include/pds.h").read_text())
    assert len(released) >= 14
    assert released <= symbols(LIB / "libpds.so", "--dynamic", "--defined-only")
    assert "[libpds.so.0]" in run("readelf", "--dynamic", LIB / "libpds.so")


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        ("  int64_t gap;", "  int32_t gap;", "gap"),
        ("  int64_t omega;", "  int64_t inserted;\n  int64_t omega;", "omega"),
        ("  int64_t due_date;", "  int64_t due_date;\n  int64_t appended;", "appended"),
        ("uint64_t work,", "uint32_t work,", "pds_step"),
        ("PDS_ERROR_NULL 1", "PDS_ERROR_NULL 99", "PDS_ERROR_NULL"),
        ("PDS_WORKSPACE_JOB_BYTES 28", "PDS_WORKSPACE_JOB_BYTES 32", "JOB_BYTES"),
        ("1.7976931348623157e308", "1e308", "PDS_MACHINE_DOWN_SECONDS"),
        ("#define PDS_PROOF_OMEGA 2\n", "", "PDS_PROOF_OMEGA"),
    ],
)
def test_a_changed_header_is_noticed(old, new, named, last_release, broken, tmp_path):
    assert named in abi_changes(last_release, broken("include/pds.h", old, new), tmp_path)
