# docker build --tag lyapunov-atlas .                      for processors
# docker build --tag lyapunov-atlas:cuda --target cuda .   for NVIDIA GPUs; run it with --gpus all
FROM python:3.11-slim AS base
ENV PIP_NO_CACHE_DIR=1 PIP_CONSTRAINT=/src/constraints.txt
COPY pyproject.toml constraints.txt README.md /src/
COPY app /src/app
COPY static /src/static
COPY templates /src/templates
RUN pip install "/src[cluster]"
RUN useradd --system --uid 10001 --create-home atlas && install --directory --owner atlas /data
# Kernels are compiled for the processor that runs them, so they are kept in the volume and not in the image.
ENV LYAPUNOV_HOST=0.0.0.0 LYAPUNOV_PORT=8000 LYAPUNOV_DATA_DIR=/data NUMBA_CACHE_DIR=/data/kernels
VOLUME /data
EXPOSE 8000
HEALTHCHECK --start-period=120s --interval=30s --timeout=5s \
    CMD ["python", "-c", "import os, urllib.request as u; u.urlopen('http://127.0.0.1:%s/healthz' % os.environ['LYAPUNOV_PORT'])"]
CMD ["lyapunov", "serve"]

FROM base AS cuda
RUN pip install "/src[cuda]"
ENV NVIDIA_VISIBLE_DEVICES=all NVIDIA_DRIVER_CAPABILITIES=compute,utility
USER atlas

FROM base AS cpu
USER atlas
