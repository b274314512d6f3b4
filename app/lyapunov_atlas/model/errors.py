"""The ways in which a request can fail. Each message is written for the person who made the request."""


class AtlasError(Exception):
    """A failure whose message can be shown as it is."""


class InvalidParameter(AtlasError, ValueError):
    """A value that is not allowed. The message starts with the parameter's name and gives the limit."""

    def __init__(self, parameter: str, problem: str) -> None:
        super().__init__(parameter, problem)
        self.parameter, self.problem = parameter, problem

    def __str__(self) -> str:
        return f"{self.parameter}: {self.problem}"


class TooMuchWork(InvalidParameter):
    """Values that are each allowed, but together ask for more than the limit."""


class TooLarge(AtlasError):
    """A request body beyond the limit."""


class NotFound(AtlasError, LookupError):
    """No such job, result or swallow."""


class NotReady(AtlasError):
    """The job has no result."""


class NotAllowed(AtlasError):
    """The token is missing or wrong."""


class Busy(AtlasError):
    """No room for this work now."""

    def __init__(self, message: str, retry_after: int = 1) -> None:
        super().__init__(message)
        self.retry_after = retry_after


class ClientBusy(Busy):
    """This client already has its share of the queue."""


class Unavailable(AtlasError, RuntimeError):
    """Something that the work needs cannot be had: a GPU, a cluster, a data folder."""


class Cancelled(AtlasError):
    """Nobody waits for this work any more."""
