"""Tests of the Python package and the `pds` command."""
