# A server, a Dask scheduler and workers: docker compose --file deploy/compose.yaml up --scale worker=4
# Only the server has a published port. Whoever reaches the scheduler can run any code on the workers.
x-image: &image
  build: {context: .., target: cpu}
  restart: unless-stopped

services:
  server:
    <<: *image
    environment:
      LYAPUNOV_SCHEDULER: tcp://scheduler:8786
    ports: ["8000:8000"]
    volumes: ["data:/data"]
    depends_on: [scheduler]
  scheduler:
    <<: *image
    command: dask scheduler --no-dashboard
    healthcheck: {disable: true}
  worker:
    <<: *image
    command: dask worker tcp://scheduler:8786 --no-dashboard
    healthcheck: {disable: true}
    depends_on: [scheduler]

volumes:
  data:
