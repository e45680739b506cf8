"""Simulated traders, for a market that moves by itself."""
