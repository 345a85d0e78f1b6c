"""Lists the declarations in Swift's symbol graphs, without uniffi's plumbing."""

import json
import re
import sys
from pathlib import Path

PLUMBING = re.compile(r"[uU]niffi|FfiConverter|RustBuffer|Protocol\b")


def main() -> None:
    for file in sys.argv[1:]:
        for symbol in json.loads(Path(file).read_text())["symbols"]:
            owner = ".".join(symbol["pathComponents"][:-1])
            declaration = "".join(it["spelling"] for it in symbol["declarationFragments"])
            line = f"{owner}: {declaration}" if owner else declaration
            if not PLUMBING.search(line):
                print(" ".join(line.split()))


if __name__ == "__main__":
    main()
