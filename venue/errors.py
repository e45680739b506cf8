"""The one kind of failure that the command line shows as a message, not a traceback."""


class VenueError(Exception):
    """The venue cannot start or go on. The message names the cause and what to do about it."""
