"""`python -m pds` is the `pds` command."""

import sys

from ._cli.main import main

if __name__ == "__main__":
    sys.exit(main())
