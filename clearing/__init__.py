"""The clearing house. Like the engine, it touches no socket, file, clock or random source."""
