"""Listening, on this machine or for a class."""

import secrets
import socket
from typing import Any, NamedTuple

from waitress import create_server

from construct.api.page.calls import CALLS
from construct.app.guards import LOOPBACK
from construct.app.site import MEGABYTE, site
from construct.errors import ConstructError

USUAL_PORT = 8437
_THREADS = 6


class Listening(NamedTuple):
    """A server that is ready to `run`, and the address of its page."""

    server: Any
    address: str


def listening(host: str = LOOPBACK[0], port: int | None = None) -> Listening:
    """With no port, on the usual one or the next that is free: a browser keeps work in progress by its port."""
    token = "" if host in LOOPBACK else secrets.token_urlsafe(12)
    settings = {
        "threads": _THREADS,
        "max_request_body_size": MEGABYTE * max(call.megabytes for call in CALLS.values()),
        "channel_request_lookahead": 1,  # without it, a client that has gone is not noticed until its reply is sent
        "connection_limit": 400,
        "ident": "Construct",
        "log_socket_errors": False,
    }
    for number in range(USUAL_PORT, USUAL_PORT + 20) if port is None else (port,):
        try:
            listener = socket.create_server((LOOPBACK[0] if host in LOOPBACK else host, number))
        except (OSError, OverflowError, UnicodeError) as error:
            cause = getattr(error, "strerror", None) or error
            continue
        server = create_server(site(token, (host.lower(),)), sockets=[listener], **settings)
        address = f"http://{_reached_as(host)}:{listener.getsockname()[1]}/"
        return Listening(server, address + (f"?token={token}" if token else ""))
    raise ConstructError(f"It cannot listen on {host}, port {number} ({cause}); choose another --port or --host.")


def _reached_as(host: str) -> str:
    if host != "0.0.0.0":
        return host
    name = socket.gethostname()
    try:
        addresses = [each for each in socket.gethostbyname_ex(name)[2] if not each.startswith("127.")]
    except OSError:
        addresses = []
    return addresses[0] if addresses else name
