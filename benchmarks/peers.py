"""What Spotgate is measured against: QuickFIX C++, a durable echo and a bare aiohttp handler."""

import socket
import ssl
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from aiohttp import web

from gateway.tls.certificates import prepare_tls


def _free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as spare:
        return spare.getsockname()[1]


@contextmanager
def _running(*command: object) -> Iterator[str]:
    """Yields the first line that it prints."""
    with subprocess.Popen(
        list(map(str, command)), stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as peer:
        try:
            yield peer.stdout.readline().strip()
        finally:
            peer.kill()


@contextmanager
def quickfix(comp_ids: Sequence[str]) -> Iterator[int]:
    """Needs g++ and libquickfix-dev. Yields the port."""
    with tempfile.TemporaryDirectory() as folder:
        program, settings, port = Path(folder, "peer"), Path(folder, "peer.cfg"), _free_port()
        source = Path(__file__).with_name("quickfix_peer.cpp")
        subprocess.run(
            ["g++", "-O2", "-std=c++14", "-w", source, "-o", program, "-lquickfix", "-pthread"], check=True
        )
        defaults = {
            "BeginString": "FIX.4.4",
            "SenderCompID": "SPOTGATE",
            "ConnectionType": "acceptor",
            "SocketAcceptPort": port,
            "SocketNodelay": "Y",
            "NonStopSession": "Y",
            "StartTime": "00:00:00",
            "EndTime": "00:00:00",
            "FileStorePath": folder,
            "DataDictionary": Path(sys.prefix, "share/quickfix/FIX44.xml"),
        }
        sessions = "".join(f"[SESSION]\nTargetCompID={each}\n" for each in comp_ids)
        settings.write_text(
            "[DEFAULT]\n" + "".join(f"{key}={value}\n" for key, value in defaults.items()) + sessions
        )
        with _running(program, settings):
            yield port


@contextmanager
def durable_echo() -> Iterator[int]:
    """Yields the port, which serves one connection."""
    with _running(sys.executable, "-m", "benchmarks.durable_echo") as port:
        yield int(port)


@contextmanager
def bare_https() -> Iterator[tuple[int, str]]:
    """Yields the port and the CA's file."""
    port = _free_port()
    with (
        tempfile.TemporaryDirectory() as folder,
        _running(sys.executable, "-m", __name__, port, folder) as ca_file,
    ):
        yield port, ca_file


def _serve(port: int, context: ssl.SSLContext, ca_file: Path) -> None:
    import uvloop

    async def answer(request: web.Request) -> web.Response:
        await request.read()
        return web.Response(body=b"<Response/>", content_type="application/xml")

    app = web.Application()
    app.router.add_post("/xml", answer)
    ready = {"print": lambda _: print(ca_file, flush=True), "loop": uvloop.new_event_loop()}
    web.run_app(app, host="127.0.0.1", port=port, ssl_context=context, access_log=None, **ready)


if __name__ == "__main__":
    tls = prepare_tls(Path(sys.argv[2]), "127.0.0.1")
    _serve(int(sys.argv[1]), tls.context, tls.ca_file)
