"""``python -m gonilo``."""

from gonilo.cli import main

if __name__ == "__main__":
    main()
