"""Runs each fenced block of the README and of the guide, in order, in a fresh clone.

The language after the fence says how. A block without `main` becomes the body of one. An `output`
block must appear in what the block before it printed.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

ROOT = Path(__file__).parents[2]
PAGES = ["README.md", "CONTRIBUTING.md", "core/README.md"]
# shift.md comes first, since it installs the command.
PAGES += sorted(
    (str(page.relative_to(ROOT)) for page in ROOT.glob("docs/guide/*.md")),
    key=lambda page: "shift" not in page,
)
# tests/plc calls the Structured Text snippet.
ELSEWHERE = ["iecst"]
# What a reader of these pages has at hand.
VARIABLES = {"docs/guide/platforms.md": {"SYSROOT": "/", "CARGO": "packaging/cross-cargo.sh"}}
FIRMWARE_TOOLCHAIN = """
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_C_COMPILER arm-none-eabi-gcc)
set(CMAKE_C_FLAGS_INIT "-mcpu=cortex-m4 -mfloat-abi=hard --specs=nosys.specs")
"""
STRICT = "-Wall -Wextra -Wpedantic -Werror -Iinclude"

# Nothing is installed on the system, and the checks that `.ci/run` runs itself are only expanded.
SHELL_PRELUDE = """
sudo() { "$@"; }
ldconfig() { :; }
make() {
    case " $* " in
    *" test "* | *" check "*) command make --dry-run "$@" ;;
    *" install "*) command make "$@" DESTDIR= PREFIX="$CMAKE_PREFIX_PATH" ;;
    *) command make "$@" ;;
    esac
}
"""


def blocks(page):
    tokens = MarkdownIt().parse((ROOT / page).read_text())
    found = [(token.info, token.content) for token in tokens if token.tag == "code"]
    assert found
    return found


def with_main(code, opening, closing):
    if re.search(r"\b(int|fn) main\(", code):
        return code
    includes = "".join(re.findall(r"^#include.*\n", code, re.MULTILINE))
    return f"{includes}{opening}\n{code}{closing}\n"


class Reader:
    """Someone with a clone and an empty Python environment, who tries each block."""

    def __init__(self, directory):
        self.clone, self.assignments = directory / "pds", ""
        subprocess.run([ROOT / "tests/install/snapshot.sh", self.clone], check=True)
        subprocess.run([sys.executable, "-m", "venv", directory / "venv"], check=True)
        path = [part for part in os.get_exec_path() if Path(part) != Path(sys.prefix, "bin")]
        self.variables = {name: value for name, value in os.environ.items() if "MAKE" not in name}
        self.variables |= {
            "PATH": os.pathsep.join([f"{directory}/venv/bin", *path]),
            "CMAKE_PREFIX_PATH": f"{directory}/prefix",
            "PKG_CONFIG_PATH": f"{directory}/prefix/lib/pkgconfig",
            "LD_LIBRARY_PATH": f"{directory}/prefix/lib",
            "MPLBACKEND": "Agg",
        }

    def sh(self, script, *, feed=""):
        done = subprocess.run(
            ["bash", "-e", "-o", "pipefail", "-c", SHELL_PRELUDE + script],
            cwd=self.clone,
            env=self.variables,
            input=feed,
            capture_output=True,
            text=True,
            check=False,
        )
        assert done.returncode == 0, f"{script}\n{feed}\n{done.stdout}{done.stderr}"
        return done.stdout

    def shell_block(self, script):
        """A block sees the variables that its page has set so far. Notes count as output."""
        assignments = self.assignments
        self.assignments += "".join(re.findall(r"^\w+=.*\n", script, re.MULTILINE))
        return self.sh(f"exec 2>&1\n{assignments}{script}")

    def native(self, compiler, code):
        build = f"make lib >&2; {compiler} {STRICT} - -x none build/lib/libpds.a -o ../snippet"
        return self.sh(f"{build}; ../snippet", feed=with_main(code, "int main(void) {", "}"))

    def c(self, code):
        return self.native("cc -std=c99 -x c", code)

    def cpp(self, code):
        return self.native("c++ -std=c++17 -x c++", code)

    def python(self, code):
        return self.sh(f"'{sys.executable}' -", feed=code)

    def pycon(self, code):
        """The blocks are one session."""
        return self.sh(f"cat >>../session; '{sys.executable}' -m doctest ../session", feed=code)

    def rust(self, code):
        program = with_main(
            code, "fn main() -> Result<(), Box<dyn std::error::Error>> {", "Ok(())}"
        )
        script = """
            [ -d ../user ] || cargo new --vcs=none ../user
            cd ../user; cat >src/main.rs; cargo add pds-core --path ../pds/core; cargo run"""
        return self.sh(script, feed=program)

    def toml(self, code):
        package = '[package]\nname = "user"\nedition = "2024"\n'
        script = """
            cd $(mktemp -dp ..); cargo init --name user --vcs=none
            cat >Cargo.toml; cargo check"""
        return self.sh(script, feed=package + code)

    def cmake(self, code):
        project = "cmake_minimum_required(VERSION 3.18)\nproject(user C)\n"
        if "pds-firmware" in code:
            return self.firmware(f"{project}add_executable(firmware main.c)\n{code}")
        script = """
            cd $(mktemp -dp ..); cat >CMakeLists.txt; cp ../pds/examples-c/first_solve.c main.c
            cmake -B build; cmake --build build; build/app"""
        return self.sh(script, feed=project + code)

    def firmware(self, project):
        script = f"""
            cd $(mktemp -dp ..); cat >CMakeLists.txt
            printf '#include <pds.h>\\nint main(void) {{ return !pds_version(); }}' >main.c
            tar -xf '{ROOT}'/dist/pds-$(../pds/packaging/version.sh)-firmware.tar.gz
            mv pds-*-firmware pds-firmware; echo '{FIRMWARE_TOOLCHAIN}' >arm.cmake
            cmake -B build --toolchain arm.cmake; cmake --build build"""
        return self.sh(script, feed=project)


@pytest.fixture(scope="module")
def reader(tmp_path_factory):
    return Reader(tmp_path_factory.mktemp("reader"))


@pytest.mark.parametrize("page", PAGES)
def test_every_block_works(page, reader, monkeypatch):
    monkeypatch.setattr(reader, "variables", reader.variables | VARIABLES.get(page, {}))
    monkeypatch.setattr(reader, "assignments", "")
    languages = ["c", "cpp", "python", "pycon", "rust", "toml", "cmake"]
    runners = {"sh": reader.shell_block} | {name: getattr(reader, name) for name in languages}
    printed = ""
    for language, code in blocks(page):
        assert language in [*runners, *ELSEWHERE, "output"], f"name the language of:\n{code}"
        if language == "output":
            assert code in printed
        elif language in runners:
            printed = runners[language](code.replace("<repository-url>", reader.clone.as_uri()))
