FROM python:3.11-slim-bookworm AS build
COPY . /source
RUN pip wheel --no-cache-dir --no-deps --wheel-dir /wheels /source

FROM python:3.11-slim-bookworm
# Only for programs that call render_pdf; the site's own PDFs need no Pango.
RUN apt-get update \
    && apt-get install -y --no-install-recommends libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 \
    && rm -rf /var/lib/apt/lists/*

COPY requirements.txt /install/
# Such as a storage backend: --build-arg EXTRA_PACKAGES="django-storages[s3]"
ARG EXTRA_PACKAGES=""
RUN pip install --no-cache-dir -r /install/requirements.txt $EXTRA_PACKAGES
COPY --from=build /wheels /install
RUN pip install --no-cache-dir --no-deps /install/*.whl

RUN useradd --create-home --uid 1000 lab && install -d -o lab -g lab -m 700 /data
USER 1000
WORKDIR /home/lab
ENV DATA_DIR=/data HOST=0.0.0.0 PORT=8000 PYTHONUNBUFFERED=1
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=15s --timeout=15s --start-period=120s \
    CMD ["python", "-c", "import http.client, os, sys; c = http.client.HTTPConnection('127.0.0.1', int(os.environ['PORT'])); c.request('GET', '/health/'); sys.exit(c.getresponse().status != 200)"]
CMD ["reliability-site", "serve"]
