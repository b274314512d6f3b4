"""The three things that kernels do with a formula."""

from enum import Enum, auto


class Task(Enum):
    ORBIT = auto()
    TANGENT = auto()
    RETURN = auto()
