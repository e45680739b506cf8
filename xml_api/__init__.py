"""The XML API over HTTPS."""
