"""Requests are paced, wait as long as a server asks, and trust the system's certificates."""

import socket
import ssl
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime
from types import SimpleNamespace

import pytest
import truststore

from rccp import InputError, web
from tests.certificates import self_signed
from tests.streets import mock_server

NOW = "Mon, 01 Jan 2024 10:00:00 GMT"


@pytest.fixture
def clock(monkeypatch):
    """Stands in for time, which then passes only in pauses."""
    clock = SimpleNamespace(now=0.0)

    def sleep(seconds):
        clock.now += max(seconds, 1e-9)

    monkeypatch.setattr(web, "time", SimpleNamespace(monotonic=lambda: clock.now, sleep=sleep))
    monkeypatch.setattr(web, "_turns", {})
    return clock


@pytest.fixture
def busy():
    """Serves one refusal, and then an empty list."""
    with mock_server() as server:
        server.reply = lambda: (429, {}) if len(server.asked) == 1 else (200, [])
        yield server


@pytest.mark.parametrize(
    ("header", "seconds"),
    [
        ("30", 30),
        ("Mon, 01 Jan 2024 10:00:45 GMT", 45),
        ("Mon Jan  1 10:01:00 2024", 60),
        ("Mon, 01 Jan 2024 09:00:00 GMT", 1),
        ("0", 1),
        ("-5", 1),
        ("²", 1),
        ("soon", 1),
    ],
)
def test_retry_after_is_waited_for(clock, busy, header, seconds):
    busy.headers = {"Retry-After": header, "Date": NOW}
    assert web.get_json(busy.url) == []
    assert clock.now == pytest.approx(seconds)


def test_a_date_counts_from_now_if_the_answer_has_none():
    now = datetime.now(UTC)
    assert web.retry_after(format_datetime(now + timedelta(days=9))) == 24 * 3600
    assert web.retry_after(format_datetime(now - timedelta(days=9))) == 0


@pytest.mark.parametrize(("header", "told"), [("3600", "60 minutes"), ("9" * 5000, "1,440 minutes")], ids=len)
def test_a_long_wait_is_told_and_the_server_left_alone(clock, busy, header, told):
    busy.headers = {"Retry-After": header}
    with pytest.raises(InputError, match=told):
        web.get_json(busy.url)
    assert (len(busy.asked), clock.now) == (1, 0)


def test_the_wait_can_be_stopped(clock, busy):
    busy.headers = {"Retry-After": "100"}
    with pytest.raises(web.Stopped):
        web.get_json(busy.url, should_stop=lambda: clock.now > 5)
    assert (len(busy.asked), round(clock.now)) == (1, 5)


@pytest.mark.parametrize(
    ("address", "paced"),
    [
        ("127.0.0.1", False),
        ("::1", False),
        ("192.168.1.20", False),
        ("10.4.0.7", False),
        ("fd00::7", False),
        ("11.22.33.44", True),
        (None, True),
    ],
)
def test_only_servers_outside_this_network_are_paced_each_by_itself(clock, monkeypatch, address, paced):
    """Nothing is looked up or sent: both the resolver and the request are stand-ins."""

    def resolve(*_, **__):
        if address is None:
            raise socket.gaierror
        return [(0, 0, 0, "", (address, 0))]

    monkeypatch.setattr(socket, "getaddrinfo", resolve)
    monkeypatch.setattr(web, "_fetch", lambda *_: clock.now)
    sent = [web.get_json(f"http://{host}.invalid/") for host in "aaab"]
    assert sent == pytest.approx([0, 1, 2, 2] if paced else [0] * 4)


def test_https_trusts_what_the_system_trusts_and_nothing_else(tmp_path, monkeypatch):
    tls, certificate = self_signed(tmp_path)
    with mock_server(tls) as server:
        server.reply = lambda: (200, [])
        with pytest.raises(InputError, match=r"does not trust the certificate of the server 127\.0\.0\.1"):
            web.get_json(server.url)
        assert not server.asked
        system = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        system.load_verify_locations(certificate)
        monkeypatch.setattr(truststore, "SSLContext", lambda _: system)
        assert web.get_json(server.url) == []
