"""A disk that fills up, as far as this process can tell."""

from contextlib import contextmanager

import pytest


@contextmanager
def disk_full_after(size):
    """No file can grow beyond so many bytes."""
    resource = pytest.importorskip("resource")
    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, usual[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)
