"""A render job, as it is stored."""

from dataclasses import dataclass, field
from typing import Literal

Status = Literal["queued", "running", "done", "failed", "cancelled"]


@dataclass
class Job:
    id: str
    """The job's only credential."""
    share: str
    """Gives the result, and no power over the job."""
    client: str
    parameters: dict[str, str]
    filename: str
    work: float
    created: float
    status: Status = "queued"
    progress: float = 0.0
    checkpoint: dict[str, int] = field(default_factory=dict)
    checkpoint_version: str = ""
    size: int = 0
    """Bytes on disk."""
    strikes: int = 0
    """Starts since it last got anywhere. Only a crash leaves one behind."""
    error: str | None = None
    expires: float | None = None

    @property
    def finished(self) -> bool:
        return self.status not in ("queued", "running")
