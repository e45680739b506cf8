"""The command line, start-up and the FIX acceptor."""
