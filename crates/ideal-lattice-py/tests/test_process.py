"""Threads, Ctrl-C and fork. Each runs in an interpreter of its own, which is killed if it hangs."""

import os
import signal
import subprocess
import sys
import textwrap

import pytest

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork and POSIX signals")

PRELUDE = """
import multiprocessing, os, signal, sys, threading, time
import ideal_lattice as il

def endless():
    il.random_prime_ideal(64, 1000)

def interrupt_once_computing():
    # This thread runs beside the call only if the call has released the GIL.
    while sys._current_frames()[threading.main_thread().ident].f_code.co_name != "random_prime_ideal":
        time.sleep(0.01)
    time.sleep(0.05)
    os.kill(os.getpid(), signal.SIGINT)

def interrupted(expected=KeyboardInterrupt):
    threading.Thread(target=interrupt_once_computing).start()
    try:
        endless()
    except expected:
        return il.det([[2]]) == 2

def forked(work):
    child = os.fork()
    if child == 0:
        os._exit(0 if work() else 1)
    return os.waitpid(child, 0)[1] == 0

signal.signal(signal.SIGINT, signal.default_int_handler)
# Large enough to start the threads.
basis = il.random_basis(200, 10)
determinant = il.det(basis)
"""


def succeeds(script, **environment):
    command = [sys.executable, "-c", PRELUDE + textwrap.dedent(script)]
    environment = {**os.environ, "RAYON_NUM_THREADS": "2", **environment}
    with subprocess.Popen(command, env=environment, start_new_session=True) as process:
        try:
            return process.wait(timeout=300) == 0
        finally:
            if process.returncode is None:
                os.killpg(process.pid, signal.SIGKILL)


def test_ctrl_c_interrupts_a_call_that_has_released_the_gil():
    assert succeeds("assert interrupted()")


def test_ctrl_c_interrupts_a_forked_child():
    assert succeeds("assert forked(interrupted)")


def test_a_handlers_own_exception_comes_through():
    assert succeeds("""
        def handler(*_):
            raise TimeoutError(il.det(basis))
        signal.signal(signal.SIGINT, handler)
        assert interrupted(TimeoutError)
    """)


def test_children_and_grandchildren_compute():
    assert succeeds("""
        def agrees():
            return il.det(basis) == determinant
        assert forked(lambda: agrees() and forked(agrees) and agrees()) and agrees()
    """)


def test_a_process_pool_returns_results():
    assert succeeds("""
        ideals = [il.random_ideal(100, 10, seed=seed) for seed in range(3)]
        with multiprocessing.get_context("fork").Pool(2) as pool:
            results = pool.map(il.identify, [ideal.basis for ideal in ideals])
        assert all(ideal.polynomial in result for ideal, result in zip(ideals, results))
    """)


def test_a_busy_thread_holds_up_neither_other_calls_nor_the_exit():
    assert succeeds("""
        def beside_a_busy_thread():
            threading.Thread(target=endless, daemon=True).start()
            time.sleep(0.2)
            return il.det(basis) == determinant
        assert forked(beside_a_busy_thread) and beside_a_busy_thread()
    """)
