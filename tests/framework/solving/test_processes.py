import subprocess
import sys

DRIVER = """
import time
from turnus.solving.processes import local_pool
pool = local_pool(1)
pool.submit(print, "ready", flush=True).result()
time.sleep(300)
"""


def test_a_worker_does_not_outlive_a_killed_driver():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL, "text": True}
    with subprocess.Popen([sys.executable, "-c", DRIVER], **pipes) as driver:
        assert driver.stdout.readline() == "ready\n"
        driver.kill()
        # The pipe ends only when the worker, which has written to it, has ended too.
        assert driver.communicate(timeout=60)[0] == ""
