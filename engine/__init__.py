"""The deterministic core: it touches no socket, file, clock or random source."""
