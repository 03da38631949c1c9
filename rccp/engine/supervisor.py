"""Run a method's workers on their own threads, while the caller's thread reports and watches the limits."""

import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait

from ..model import Progress, Result
from .ledger import Ledger
from .reporter import Reporter

# A worker yields after each short step. It is not resumed once the solve has stopped.
Worker = Callable[[Ledger], Iterator[None]]

_ENDED = object()
_POLL_SECONDS = 0.01
_REPORT_SECONDS = 0.05
_GRACE_SECONDS = 3.0  # after a stop, for finishing the first plan
_REST_PER_REPORT = 20  # on large instances, wait this many times as long as a report took


def supervise(
    ledger: Ledger,
    workers: Sequence[Worker],
    on_progress: Callable[[Progress], None] | None,
    should_stop: Callable[[], bool] | None,
) -> Result:
    """Return when all workers have ended, which they do soon after `ledger.stop()`.

    Each worker has its own thread, unless the solve must be reproducible: then they take turns on one.
    An error in one ends them all, and is raised here after a last report.
    """
    reporter = Reporter(ledger)
    teams = [workers] if ledger.reproducible else [[worker] for worker in workers]
    with ThreadPoolExecutor(len(teams), thread_name_prefix="rccp") as pool:
        running = [pool.submit(take_turns, team, ledger) for team in teams]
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
            _wind_down(ledger, running)
    if on_progress:
        on_progress(reporter.progress())
    for worker in running:
        worker.result()  # raises what the worker raised
    return reporter.result()


def _wind_down(ledger: Ledger, running: Sequence[Future[None]]) -> None:
    ledger.stop()
    try:
        wait(running, _GRACE_SECONDS)
    finally:
        ledger.overdue[0] = 1


def take_turns(workers: Sequence[Worker], ledger: Ledger) -> None:
    """Step the workers in turn. Each gets its first step even if the solve has been stopped already."""
    try:
        steps = [worker(ledger) for worker in workers]
        steps = [step for step in steps if next(step, _ENDED) is not _ENDED]
        while steps:
            steps = [step for step in steps if not ledger.stopped and next(step, _ENDED) is not _ENDED]
    except BaseException:
        ledger.stop()
        raise
