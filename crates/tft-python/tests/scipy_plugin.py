"""A pytest plugin that runs SciPy's own tests on our functions, in the place of SciPy's."""

import scipy.signal

from tft_poly import signal

NAMES = ["convolve", "correlate", "fftconvolve"]


def pytest_collection_modifyitems(items):
    ours = {getattr(scipy.signal, name): getattr(signal, name) for name in NAMES}
    for namespace in {scipy.signal, *(item.module for item in items)}:
        for name in NAMES:
            setattr(namespace, name, getattr(signal, name))
    for item in items:
        parameters = item.callspec.params if hasattr(item, "callspec") else {}
        if "convapproach" in parameters:
            parameters["convapproach"] = ours.get(*[parameters["convapproach"]] * 2)
