FROM python:3.11-slim-bookworm

RUN apt-get update \
    && apt-get install -y --no-install-recommends libharfbuzz-subset0 libpango-1.0-0 libpangoft2-1.0-0 postgresql-client \
    && rm -rf /var/lib/apt/lists/*

COPY . /source
RUN pip install --no-cache-dir uv \
    && UV_PROJECT_ENVIRONMENT=/opt/loadsite uv sync --project /source --frozen --no-dev --no-editable --no-cache --compile-bytecode --extra postgres \
    && useradd --create-home loadsite \
    && install -d -o loadsite -m 700 /data

ENV PATH=/opt/loadsite/bin:$PATH LOADSITE_DATA=/data PYTHONUNBUFFERED=1
USER loadsite
VOLUME /data
EXPOSE 8000
ENTRYPOINT ["loadsite"]
CMD ["serve", "--host", "0.0.0.0"]
