#!/usr/bin/env python
"""Django's command line for a checkout; the installed `loadsite` command is the same program."""

from loadsite.command import main

if __name__ == "__main__":
    main()
