"""`python -m firerisk` runs the command."""

from firerisk.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
