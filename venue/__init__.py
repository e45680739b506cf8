"""The running exchange: configuration, sequencer, journal, clock, login and history."""
