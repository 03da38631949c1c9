"""Run a method's workers on their own threads, while the caller's thread reports and watches the limits."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor

from ..model import Progress, Result
from .ledger import Ledger
from .reporter import Reporter

Worker = Callable[[Ledger], None]

_POLL_SECONDS = 0.01
_REPORT_SECONDS = 0.05
_REST_PER_REPORT = 20  # on large instances, wait this many times as long as a report took


def supervise(
    ledger: Ledger,
    workers: Sequence[Worker],
    on_progress: Callable[[Progress], None] | None,
    should_stop: Callable[[], bool] | None,
) -> Result:
    """Return when all workers have ended, which they do soon after `ledger.stop()`."""
    reporter = Reporter(ledger)
    with ThreadPoolExecutor(len(workers), thread_name_prefix="rccp") as pool:
        running = [pool.submit(_work, worker, ledger) for worker in workers]
        try:
            report_at = _REPORT_SECONDS
            while not ledger.stopped and not all(worker.done() for worker in running):
                woken = ledger.changed.wait(_POLL_SECONDS)
                if woken:
                    ledger.changed.clear()
                if ledger.seconds >= ledger.options.time_limit or (should_stop and should_stop()):
                    break
                if on_progress and (woken or ledger.seconds >= report_at):
                    began = time.thread_time()
                    on_progress(reporter.progress())
                    rest = _REST_PER_REPORT * (time.thread_time() - began)
                    report_at = ledger.seconds + max(_REPORT_SECONDS, rest)
        finally:
            ledger.stop()
    if on_progress:
        on_progress(reporter.progress())
    for worker in running:
        worker.result()  # raises what the worker raised
    return reporter.result()


def _work(worker: Worker, ledger: Ledger) -> None:
    try:
        worker(ledger)
    except BaseException:
        ledger.stop()
        raise
