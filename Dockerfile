ARG BASE=python:3.11-slim-bookworm

# hadolint ignore=DL3006
FROM ${BASE} AS build
WORKDIR /source
COPY requirements-redis.txt ./
RUN python3 -m venv /opt/beccaria \
    && /opt/beccaria/bin/pip install --no-cache-dir --requirement requirements-redis.txt
COPY . .
RUN /opt/beccaria/bin/pip install --no-cache-dir --no-deps .

# hadolint ignore=DL3006
FROM ${BASE}
# Fonts for briefings. For Chinese, Japanese and Korean, add fonts-noto-cjk.
ARG FONTS="fonts-liberation2"
# Debian drops old versions from its archive, so a pinned package would soon stop building.
# hadolint ignore=DL3008,SC2086
RUN apt-get update \
    && apt-get install --yes --no-install-recommends ${FONTS} \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home beccaria
COPY --from=build /opt/beccaria /opt/beccaria
COPY gunicorn.conf.py /home/beccaria/
ENV PATH=/opt/beccaria/bin:${PATH} \
    BECCARIA_CACHE_DIR=/home/beccaria/cache \
    OPENBLAS_NUM_THREADS=1 \
    BECCARIA_HOST=0.0.0.0 \
    PORT=8050
USER 10001
WORKDIR /home/beccaria
RUN beccaria warm
EXPOSE 8050
HEALTHCHECK --interval=30s --timeout=5s --start-period=30s \
    CMD ["python", "-c", "import http.client as h, os; c = h.HTTPConnection('127.0.0.1', int(os.environ['PORT'])); c.request('GET', '/health'); assert c.getresponse().status == 200"]
CMD ["gunicorn", "app:server"]
