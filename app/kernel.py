"""The border to the CAD kernel: whatever goes wrong beyond it becomes a BuildError."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager

from calcad.calc.core.errors import BuildError, CalcadError, InputError
from calcad.calc.core.inputs import OneOf

GRAPHICS_PACKAGES = (
    "'sudo apt-get install libgl1 libegl1 libgl1-mesa-dri' on Debian or Ubuntu, or "
    "'sudo dnf install mesa-libGL mesa-libEGL mesa-dri-drivers' on Fedora"
)


def is_helical(threads: str) -> bool:
    try:
        return OneOf("helical", "plain").read(threads) == "helical"
    except InputError as error:
        raise InputError(f"threads: {error}") from None


@contextmanager
def writing() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        remedy = "Free some space" if error.errno in (errno.ENOSPC, errno.EDQUOT) else "Check the folder's permissions"
        raise BuildError(
            f"cannot write the files: {error.strerror or error}. {remedy}, or choose another folder."
        ) from error


@contextmanager
def kernel(
    advice: str = "Check pinned sizes and your own catalog rows; --debug shows where it happened.",
) -> Iterator[None]:
    try:
        with writing():
            yield
    except CalcadError:
        raise
    except ImportError as error:
        remedy = f"Run {GRAPHICS_PACKAGES}." if ".so" in str(error) else "Install calcad again."
        raise BuildError(f"the CAD kernel did not load: {error}. {remedy}") from error
    except Exception as error:  # OpenCascade's errors share no base class of their own
        raise BuildError(f"the CAD kernel failed: {type(error).__name__}: {error}. {advice}") from error
