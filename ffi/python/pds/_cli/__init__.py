"""The `pds` command: bytes → `decode` → `sheet` → `values` → `pds.solve` → `output`."""
