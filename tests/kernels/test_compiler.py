import os
import re
import subprocess
import sys

import pytest

import leslie_lib as ll
from leslie_lib.kernels.batch import step_for
from leslie_lib.kernels.compiler import kernel_for
from leslie_lib.kernels.threads import thread_count

SCRIPT = """
import sys
import leslie_lib as ll
from leslie_lib.kernels.batch import step_for
from leslie_lib.kernels.compiler import kernel_for

model = ll.Map({"x": sys.argv[1]})
state = ll.orbit(model, [2], steps=2).states[1, 0]
print(state, "loaded" if kernel_for(step_for(model)).stats.cache_hits else "compiled")
"""


def in_a_new_process(cache, formula):
    environment = os.environ | {"LESLIE_LIB_CACHE": str(cache)}
    environment.pop("NUMBA_CACHE_DIR", None)
    command = [sys.executable, "-c", SCRIPT, formula]
    return subprocess.check_output(command, env=environment, text=True).split()


def test_the_cache_serves_the_same_formula_only_and_survives_damage(tmp_path):
    assert in_a_new_process(tmp_path, "3*x") == ["6.0", "compiled"]
    assert in_a_new_process(tmp_path, "3*x") == ["6.0", "loaded"]
    assert in_a_new_process(tmp_path, "4*x") == ["8.0", "compiled"]
    for path in tmp_path.rglob("*.nbc"):
        path.write_bytes(path.read_bytes()[:100])
    assert in_a_new_process(tmp_path, "3*x") == ["6.0", "compiled"]


def test_a_cache_that_cannot_be_made_is_done_without(tmp_path):
    (tmp_path / "file").touch()
    assert in_a_new_process(tmp_path / "file" / "cache", "3*x") == ["6.0", "compiled"]


def test_copies_share_a_kernel():
    model = ll.models.density_fecundity()
    assert kernel_for(step_for(model)) is kernel_for(step_for(model.at(F=3)))


def test_arithmetic_powers_exp_log_and_sqrt_call_no_library():
    model = ll.Map({"x": "exp(-x)*log(2 + x)/sqrt(1 + x) + x**a + 0.123"}, {"a": 0.7})
    kernel = kernel_for(step_for(model, 1))
    code = kernel.inspect_llvm(kernel.signatures[0])
    assert "x double>" in code
    assert not re.search(r"@(llvm\.)?(exp|log|pow)\b", code)


def test_a_wrong_thread_count_is_refused(monkeypatch):
    monkeypatch.setenv("LESLIE_LIB_THREADS", "many")
    with pytest.raises(ValueError, match="LESLIE_LIB_THREADS"):
        thread_count()
