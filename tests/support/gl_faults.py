"""Gives the real driver a fault, through render/faulty_driver.cpp."""

import os

from conftest import FRINGE


def faulty(names):
    """The variables to run Fringe with. A sanitizer would otherwise insist on being loaded first."""
    library = FRINGE.parent / "faulty_driver.so"
    assert library.exists()
    sanitizer = os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"
    # LD_PRELOAD splits at spaces, which a checkout's path may have.
    search = os.pathsep.join(filter(None, [str(library.parent), os.environ.get("LD_LIBRARY_PATH")]))
    return {"LD_PRELOAD": library.name, "LD_LIBRARY_PATH": search, "GL_FAULTS": names, "ASAN_OPTIONS": sanitizer}
