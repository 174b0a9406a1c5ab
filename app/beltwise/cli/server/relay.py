"""TLS for waitress, which has none: connections are decrypted here and relayed to it over loopback."""

import asyncio
import socket
import sys
import threading
from contextlib import suppress
from wsgiref.types import WSGIEnvironment

from beltwise.cli.server.https import FIRST_BYTE_WAIT_S, opens_with_tls
from beltwise.cli.server.options import Listening

_CHUNK_BYTES = 65_536
# Each call takes two sockets here, and Windows can wait on 512 at most.
_MOST_CALLS = 240 if sys.platform == "win32" else 1000


async def _copy(source: asyncio.StreamReader, target: asyncio.StreamWriter) -> None:
    with suppress(OSError):
        while chunk := await source.read(_CHUNK_BYTES):
            target.write(chunk)
            await target.drain()
    target.close()


class Relay:
    def __init__(self, listening: Listening, behind: socket.socket) -> None:
        self._listening = listening
        self._behind = behind.getsockname()
        # By the port that waitress sees: who really called, and whether over TLS.
        self._callers: dict[int, tuple[str, bool]] = {}
        # Windows' default loop cannot wait for a byte without taking it.
        self._loop = asyncio.SelectorEventLoop()
        self._room = asyncio.Semaphore(_MOST_CALLS)

    def start(self) -> None:
        threading.Thread(target=self._loop.run_until_complete, args=[self._serve()], daemon=True).start()

    def identify(self, environ: WSGIEnvironment) -> bool:
        """Puts the caller's own address in the request, and says whether it came over TLS."""
        unrelayed = environ["REMOTE_ADDR"], False
        environ["REMOTE_ADDR"], secure = self._callers.get(int(environ["REMOTE_PORT"]), unrelayed)
        return secure

    async def _serve(self) -> None:
        await asyncio.gather(*map(self._accept, self._listening.sockets))

    async def _accept(self, listener: socket.socket) -> None:
        listener.setblocking(False)
        async with asyncio.TaskGroup() as calls:
            while True:
                try:
                    connection, address = await self._loop.sock_accept(listener)
                except OSError:
                    await asyncio.sleep(0.1)
                else:
                    await self._room.acquire()
                    call = calls.create_task(self._answer(connection, address[0]))
                    call.add_done_callback(lambda _call: self._room.release())

    async def _first_byte(self, connection: socket.socket) -> None:
        arrived = asyncio.Event()
        self._loop.add_reader(connection, arrived.set)
        try:
            await asyncio.wait_for(arrived.wait(), FIRST_BYTE_WAIT_S)
        finally:
            self._loop.remove_reader(connection)

    async def _answer(self, connection: socket.socket, address: str) -> None:
        try:
            await self._first_byte(connection)
            secure = opens_with_tls(connection)
            reader = asyncio.StreamReader()
            transport, protocol = await self._loop.connect_accepted_socket(
                lambda: asyncio.StreamReaderProtocol(reader), connection, ssl=self._listening.tls if secure else None
            )
            writer = asyncio.StreamWriter(transport, protocol, reader, self._loop)
            inner_reader, inner_writer = await asyncio.open_connection(*self._behind)
        except OSError:
            connection.close()
            return
        port = inner_writer.get_extra_info("sockname")[1]
        self._callers[port] = address, secure
        await asyncio.gather(_copy(reader, inner_writer), _copy(inner_reader, writer))
        self._callers.pop(port, None)
