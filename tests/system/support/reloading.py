"""Giving a running server another configuration."""

import signal

from tests.system.support.waiting import wait_until


def reload(server, config):
    server.config, before = config, server.log.count("Configuration reloaded")
    (server.folder / "venue.toml").write_text(config)
    server.process.send_signal(signal.SIGHUP)
    wait_until(lambda: server.log.count("Configuration reloaded") > before, lambda: server.log)
