"""Push: topics publish numbered events to the feed of each token."""
