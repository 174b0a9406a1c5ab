FROM python:3.12-slim-bookworm AS build
COPY . /source
RUN python -m venv /opt/beltwise \
 && /opt/beltwise/bin/pip install --no-cache-dir --constraint /source/constraints.txt /source

FROM python:3.12-slim-bookworm
RUN apt-get update \
 && apt-get install -y --no-install-recommends libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 \
      fonts-liberation fonts-dejavu-core fonts-wqy-microhei \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --uid 10001 --create-home beltwise \
 && install -d -o beltwise -m 700 /data
COPY --from=build /opt/beltwise /opt/beltwise
ENV PATH=/opt/beltwise/bin:$PATH BELTWISE_DATA_DIR=/data PYTHONUNBUFFERED=1
USER beltwise
VOLUME /data
EXPOSE 8000
# Docker hands the host's HTTP proxy to containers, and this check must not go through it.
HEALTHCHECK --interval=30s --timeout=5s --start-period=30s \
  CMD ["python", "-c", "from urllib.request import *; build_opener(ProxyHandler({})).open('http://127.0.0.1:8000/readyz', timeout=4)"]
CMD ["beltwise", "serve", "--host", "0.0.0.0"]
