"""SciPy's own tests of `convolve`, `correlate` and `fftconvolve`, from its wheel."""

import os
import re
import subprocess
import sys
from pathlib import Path

SELECTED = (
    "(TestConvolve or TestFFTConvolve or TestAllFreqConvolves or TestCorrelate"
    " or test_convolve_longdtype_input) and not (Convolve2d or Correlate2d or oaconvolve)"
)
# The README lists these differences: integers that SciPy wraps around, and a NaN that it spreads.
MEANT = r"TestCorrelateReal::test_(method|rank3_\w+)\[.*int8|method_large_input|test_fft_nan"


def test_only_the_meant_differences_fail(tmp_path):
    command = [sys.executable, "-m", "pytest", "-p", "scipy_plugin", "-p", "no:cacheprovider"]
    command += ["-q", "-rf", "--tb=no", "-k", SELECTED]
    command += ["--pyargs", "scipy.signal.tests.test_signaltools"]
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parent)}
    run = subprocess.run(
        command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False
    )
    print(run.stdout[-3000:], run.stderr)
    failures = re.findall(r"^FAILED (.*)", run.stdout, re.MULTILINE)
    assert [line for line in failures if not re.search(MEANT, line)] == []
    # These failures also show that it was our functions which ran.
    assert failures
    assert "error" not in run.stdout.splitlines()[-1]
    assert int(re.findall(r"(\d+) passed", run.stdout)[-1]) > 80 * len(failures)
