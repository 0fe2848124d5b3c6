"""The packages that only charts and workbooks need."""

import importlib
from typing import Any

_PLOT = "a chart needs the `plot` extra: pip install matplotlib"
_SHEETS = "a workbook needs the `sheets` extra: pip install python-calamine xlrd XlsxWriter"


def require(module: str) -> Any:
    """The module, or an `ImportError` that says what to install."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise ImportError(_PLOT if module == "matplotlib" else _SHEETS) from error
