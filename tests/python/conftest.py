"""Runs the `pds` command in this process."""

from types import SimpleNamespace

import pytest

from pds._cli.main import main


@pytest.fixture
def command(tmp_path, capsys):
    def run(content, *options):
        path = tmp_path / "jobs.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        try:
            status = main(["solve", str(path), *map(str, options)])
        except SystemExit as stop:
            status = stop.code
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    return run
