"""Ask a server that the user has named for JSON. Every failure becomes a message that names the server."""

import codecs
import http.client
import threading
import time
import urllib.error
import urllib.request
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any
from urllib.parse import SplitResult, urlsplit

import msgspec

from .errors import InputError
from .limits import ANSWER
from .system import planner_version

USER_AGENT = f"rccp-planner/{planner_version()} (desktop patrol planner)"
_PASSING = frozenset({408, 429, 500, 502, 503, 504})  # statuses that are worth another try
_POLL_SECONDS = 0.05


class Stopped(Exception):
    """`should_stop` returned true before the answer came."""


class ServerError(InputError):
    def __init__(self, message: str, status: int | None = None, answer: Any = None) -> None:
        super().__init__(message)
        self.status = status  # of HTTP; None if there was no answer
        self.answer = answer  # the JSON that came with the error, if any


def is_url(source: str) -> bool:
    return source.lower().startswith(("http://", "https://"))


def split_url(url: str) -> SplitResult:
    try:
        parts = urlsplit(url)
        if is_url(url) and parts.hostname and (parts.port is None or parts.port > 0):
            return parts
    except ValueError:
        pass
    raise InputError(
        f"{url.partition('?')[0][:80]} is not a web address. Write it like http://localhost:5000."
    )


def get_json(
    url: str,
    *,
    timeout: float = 20.0,
    retries: int = 2,
    should_stop: Callable[[], bool] | None = None,
    pause: float = 1.0,
) -> Any:
    """Passing faults are tried again after `pause` seconds, and after twice as long each further time."""
    attempt = 0
    while True:
        try:
            return _stoppably(lambda: _fetch(url, timeout), timeout, _server(url), should_stop)
        except ServerError as error:
            if attempt == retries or not (error.status is None or error.status in _PASSING):
                raise
        sleep(pause * 2**attempt, should_stop)
        attempt += 1


def sleep(seconds: float, should_stop: Callable[[], bool] | None) -> None:
    end = time.monotonic() + seconds
    while (left := end - time.monotonic()) > 0:
        if should_stop and should_stop():
            raise Stopped
        time.sleep(min(left, _POLL_SECONDS))


def _server(url: str) -> str:
    """For messages: no path, query or password, which may be confidential."""
    return split_url(url).netloc.rpartition("@")[2]


def _stoppably(
    fetch: Callable[[], Any], timeout: float, server: str, should_stop: Callable[[], bool] | None
) -> Any:
    """A socket cannot be interrupted, so it waits on a thread that is left to time out by itself."""
    answer: Future[Any] = Future()

    def run() -> None:
        try:
            answer.set_result(fetch())
        except Exception as error:
            answer.set_exception(error)

    thread = threading.Thread(target=run, daemon=True, name="rccp-request")
    thread.start()
    end = time.monotonic() + 3 * timeout  # for a server that keeps sending, but never finishes
    while not wait([answer], _POLL_SECONDS).done:
        if should_stop and should_stop():
            raise Stopped
        if time.monotonic() > end:
            raise ServerError(f"The server {server} took too long to answer. Try again later.")
    thread.join()
    return answer.result()


def _fetch(url: str, timeout: float) -> Any:
    server = _server(url)
    request = urllib.request.Request(url, headers={"User-Agent": USER_AGENT, "Accept": "application/json"})
    try:
        try:
            response = urllib.request.urlopen(request, timeout=timeout)
        except urllib.error.HTTPError as refusal:
            response = refusal
        with response:
            status, body = response.status, response.read(ANSWER.most + 1)
    except (OSError, http.client.HTTPException, ValueError) as error:
        cause = getattr(error, "reason", error)
        said = (
            f"no answer in {timeout:g} s"
            if isinstance(cause, TimeoutError)
            else getattr(cause, "strerror", None)
        )
        raise ServerError(
            f"The server {server} cannot be reached ({said or cause}). Check its address and the network."
        ) from None
    ANSWER.require(len(body), f"The server {server}", at_least=True)
    try:
        answer = msgspec.json.decode(body.removeprefix(codecs.BOM_UTF8))  # strict: no NaN, no half letters
    except (msgspec.MsgspecError, ValueError, RecursionError):
        answer = None
    if status != 200:
        message = f"The server {server} answered with error {status}. Check its address, or try again later."
        raise ServerError(message, status, answer)
    if answer is None:
        raise ServerError(f"The server {server} did not answer in JSON. Check its address.", status)
    return answer
