import sys

from lyapunov_atlas.cli import main

sys.exit(main())
