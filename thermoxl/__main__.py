import sys

from thermoxl.cli import main

sys.exit(main())
