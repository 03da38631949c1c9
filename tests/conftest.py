import os
import subprocess

from hypothesis import HealthCheck, settings

from rccp import compiling

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_configure(config):
    """Compile once, before the processes that share the tests would each begin to."""
    if not (config.option.help or compiling.is_compiled()):
        subprocess.run(compiling.compile_command(), check=True)
