"""Where the part cache lies, and how large it may grow."""

import os
from pathlib import Path

from platformdirs import user_cache_path

from calcad.calc.core.errors import InputError
from calcad.calc.core.inputs import Number

MEGABYTES = 500


def cache_folder() -> Path:
    return Path(os.environ.get("CALCAD_CACHE") or user_cache_path("calcad")).absolute()


def cache_bytes() -> int:
    try:
        return round(1e6 * Number(0, 1e6).read(os.environ.get("CALCAD_CACHE_MB") or MEGABYTES))
    except InputError as error:
        raise InputError(f"CALCAD_CACHE_MB: {error}") from None
