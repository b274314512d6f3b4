"""The engine that a set of options asks for."""

from lyapunov_atlas.compute.engines import Engine, choose_engine
from lyapunov_atlas.model.errors import InvalidParameter, Unavailable


def engine_for(choice: str, scheduler: str = "") -> Engine:
    if not scheduler:
        return choose_engine(choice)
    if choice != "auto":
        raise InvalidParameter("engine", "with a scheduler each worker picks its own, so it must be auto.")
    try:
        from lyapunov_atlas.service.cluster import ClusterEngine
    except ModuleNotFoundError as error:
        raise Unavailable('scheduler: Dask is not installed. In the clone, run: pip install ".[cluster]"') from error
    return ClusterEngine(scheduler)
