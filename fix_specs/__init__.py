"""The FIX dictionaries that the acceptor validates against, in QuickFIX format."""
