"""pds-core as a git dependency and as a packaged crate, running the example in its README."""

import re

from .tools import run


def assert_readme_example_solves(crate, project, *source):
    run("cargo", "new", "--vcs=none", project)
    example = re.search(r"```rust\n(.*?)```", (crate / "README.md").read_text(), re.DOTALL)
    (project / "src/main.rs").write_text(example[1])
    run("cargo", "add", "pds-core", *source, cwd=project)
    assert run("cargo", "run", cwd=project) == "total tardiness 24\n"


def test_git_dependency(repository, tmp_path):
    source = ["--git", repository.as_uri()]
    assert_readme_example_solves(repository / "core", tmp_path / "user", *source)


def test_packaged_crate(clone, tmp_path):
    run("cargo", "package", "--locked", "-p", "pds-core", cwd=clone)
    (package,) = (clone / "target/package").glob("*.crate")
    run("tar", "-xf", package, cwd=tmp_path)
    crate = tmp_path / package.stem
    for licence in ["LICENSE-APACHE", "LICENSE-MIT"]:
        assert (crate / licence).read_text() == (clone / licence).read_text()
    assert_readme_example_solves(crate, tmp_path / "user", "--path", crate)
