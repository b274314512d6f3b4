"""What has state: the tile cache, the scheduler, jobs and the cluster."""
