"""The least that a durable server can do: it writes what it reads to disk, syncs that, and sends it back."""

import os
import socket
import tempfile

FILE_BYTES = 16 << 20

with socket.create_server(("127.0.0.1", 0)) as listener, tempfile.TemporaryFile(buffering=0) as file:
    for _ in range(FILE_BYTES // 4096):
        file.write(bytes(4096))
    os.fsync(file.fileno())
    print(listener.getsockname()[1], flush=True)
    client, at = listener.accept()[0], 0
    client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    while data := client.recv(1 << 16):
        at = 0 if at + len(data) > FILE_BYTES else at
        at += os.pwrite(file.fileno(), data, at)
        os.fdatasync(file.fileno())
        client.sendall(data)
