"""Trades in securities as ISO 15022 settlement instructions."""
