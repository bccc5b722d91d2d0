"""Output that the commands share: JSON, and the progress of a long run."""

import json
import sys
from typing import Any

from thermoxl.wording import Words


def print_json(data: Any) -> None:
    """Escaped to ASCII unless the output is UTF-8, so that no console's code page can spoil it."""
    plain = (sys.stdout.encoding or "").lower().replace("-", "") == "utf8"
    print(json.dumps(data, ensure_ascii=not plain, allow_nan=False))


class Progress:
    """On standard error: one line that counts up on a terminal, and a line for every tenth elsewhere."""

    def __init__(self, words: Words) -> None:
        self._words = words
        self._live = sys.stderr.isatty()
        self._shown = -1
        self.enabled = False

    def stage(self, code: str, **figures: Any) -> None:
        if self.enabled:
            print(self._words(code, **figures), file=sys.stderr, flush=True)

    def __call__(self, share: float) -> None:
        percent = int(share * 100) if self._live else int(share * 10) * 10
        if self.enabled and percent > self._shown:
            self._shown = percent
            ending = "\r" if self._live and percent < 100 else "\n"
            print(self._words("progress-writing", percent=percent), end=ending, file=sys.stderr, flush=True)
