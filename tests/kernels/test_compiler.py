import os
import re
import subprocess
import sys

import pytest

import leslie_lib as ll
from leslie_lib.kernels.batch import step_for
from leslie_lib.kernels.compiler import kernel_for
from leslie_lib.kernels.machine import thread_count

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


def test_several_processes_may_compile_at_once(tmp_path):
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(3) as pool:
        answers = list(pool.map(in_a_new_process, [tmp_path] * 3, ["5*x"] * 3))
    assert [answer[0] for answer in answers] == ["10.0"] * 3
    assert len(list((tmp_path / "kernels").iterdir())) == 1
    assert in_a_new_process(tmp_path, "5*x") == ["10.0", "loaded"]


def test_an_upgrade_or_a_flipped_bit_never_serves_the_old_kernel(tmp_path, monkeypatch):
    from leslie_lib.kernels import compiler

    def was_loaded():
        compiler._generator.cache_clear()
        return bool(compiler._load.__wrapped__(step_for(ll.Map({"x": "7*x"}))).stats.cache_hits)

    monkeypatch.setenv("LESLIE_LIB_CACHE", str(tmp_path))
    monkeypatch.setattr("numba.config.CACHE_DIR", "")
    assert [was_loaded(), was_loaded()] == [False, True]
    (path,) = tmp_path.rglob("*.nbc")
    data = bytearray(path.read_bytes())
    data[len(data) // 4] ^= 1
    path.write_bytes(data)
    assert [was_loaded(), was_loaded()] == [False, True]
    with monkeypatch.context() as upgrade:
        upgrade.setattr("llvmlite.__version__", "99")
        assert not was_loaded()
    assert was_loaded()
    if os.name != "nt":  # nor does a folder that others can write to
        (tmp_path / "kernels").chmod(0o777)
        assert not was_loaded()


def test_the_cache_is_bounded_and_drops_the_least_used(tmp_path, monkeypatch):
    from leslie_lib.kernels import store

    monkeypatch.setenv("LESLIE_LIB_CACHE", str(tmp_path))
    monkeypatch.setattr(store, "MOST_BYTES", 2500)
    for age, name in enumerate(["kernel_a", "kernel_b", "kernel_a", "kernel_c"]):
        store.with_entry(name, "#" * 1000, lambda path: None)
        if age < 2:
            os.utime(tmp_path / "kernels" / name, (age, age))
    assert sorted(path.name for path in (tmp_path / "kernels").iterdir()) == [
        "kernel_a",
        "kernel_c",
    ]
