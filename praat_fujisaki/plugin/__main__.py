"""What Praat starts: `python -m praat_fujisaki.plugin FILE`. A request is answered; a reply is tidied away."""

import sys
from pathlib import Path

from praat_fujisaki.core.startup import hasten

if __name__ == "__main__":
    hasten()
    if sys.argv[1].endswith("reply"):
        from praat_fujisaki.plugin.reply import Reply

        Reply(Path(sys.argv[1].removesuffix("reply") + "request")).remove_files()
    else:
        from praat_fujisaki.plugin.bridge import main

        main(sys.argv[1:])
