"""`python -m bigvalley` is the program, also where pip's scripts are not on the PATH."""

import os
import signal
import subprocess
import sys

from bigvalley import binary

if sys.platform == "win32":
    signal.signal(signal.SIGINT, lambda *_: None)  # the program hears Ctrl-C itself
    sys.exit(subprocess.call([binary(), *sys.argv[1:]]))
else:
    os.execv(binary(), [binary(), *sys.argv[1:]])
