"""Fixes, settlement and margin for the Derivatives market."""
