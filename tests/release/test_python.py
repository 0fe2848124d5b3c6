"""The package and its command break nothing."""

import griffe
import pytest

from install.tools import ROOT

from .suites import assert_only_these_fail, copy_package, failures

# The starts of the names of released tests that no longer apply. None may be of a call that worked.
OUTDATED = {
    "0.1.0": [
        # Input that was refused, and now has a meaning.
        "test_command.py::test_a_bad_option_is_named[--due 1---starts or --machines",
        "test_files.py::test_a_doubtful_file_is_refused_with_line_and_cause[name,time",
        "test_files.py::test_a_doubtful_file_is_refused_with_line_and_cause"
        r"[name,duration\na,1\nb,2",
        "test_input.py::test_a_value_that_would_change_is_refused_with_its_place[None-",
        "test_input.py::test_a_value_that_would_change_is_refused_with_its_place[inf-",
        "test_input.py::test_a_bad_column_is_refused[durations14-",
        "test_input.py::test_a_bad_option_is_refused_by_name[initial_machine-value13-",
        # The same exception, in other words.
        "test_input.py::test_a_bad_column_is_refused[durations18-",
        # It compares a private module with the header of its own release.
        "test_solve.py::test_the_constants_are_those_of_the_header",
    ],
    "0.2.0": [
        # `--from` without a due date was refused, and now replans for the earliest finish.
        "test_command.py::test_a_bad_option_is_named[--machines 1 --from plan.csv-",
    ],
}


def breakages(release, tree):
    old, new = (griffe.load("pds", search_paths=[top / "ffi/python"]) for top in (release, tree))
    return "\n".join(found.explain() for found in griffe.find_breaking_changes(old, new))


def test_griffe_finds_no_break(release):
    assert breakages(release, ROOT) == ""


@pytest.mark.parametrize(
    ("file", "old", "new", "named"),
    [
        ("__init__.py", "from ._evaluate import evaluate\n", "", "evaluate"),
        ("_solve.py", "time_limit", "seconds", "time_limit"),
        ("_answer.py", "lower_bound", "bound", "lower_bound"),
    ],
)
def test_a_changed_signature_is_noticed(file, old, new, named, last_release, broken):
    assert named in breakages(last_release, broken(f"ffi/python/pds/{file}", old, new))


def test_the_released_tests_pass(version, release, tmp_path):
    """They know the flags of the command, and what results and files look like."""
    # It installs the release's own sources, and so says nothing of today's.
    (release / "tests/python/test_install.py").unlink()
    package = copy_package(ROOT, tmp_path)
    outdated = OUTDATED.get(version, [])
    assert_only_these_fail(outdated, release, "tests/python", PYTHONPATH=package)


def test_a_renamed_flag_is_noticed(last_release, broken, tmp_path):
    tree = broken("ffi/python/pds/_cli/arguments.py", '"--method"', '"--way", dest="method"')
    package = copy_package(tree, tmp_path)
    failed, _ = failures(last_release, "tests/python", "-k", "test_command.py", PYTHONPATH=package)
    assert any("method" in name for name in failed)
