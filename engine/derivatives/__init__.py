"""The catalogue of derivatives, and the series that it lists."""
