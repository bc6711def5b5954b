# PostgreSQL, a web process and two workers. Put POSTGRES_PASSWORD and LOADSITE_URL in .env; see docs/deployment.md.
x-loadsite: &loadsite
  build: .
  init: true
  restart: unless-stopped
  env_file: .env
  environment:
    DATABASE_URL: postgres://loadsite:${POSTGRES_PASSWORD:?choose one, of letters and digits}@database/loadsite
    LOADSITE_URL: ${LOADSITE_URL:?the address that users type}
    # The port is published on the host's loopback address only, for the HTTPS proxy there.
    LOADSITE_PROXY: "*"
  volumes:
    - data:/data

services:
  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: loadsite
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=loadsite]
      interval: 5s
      retries: 20

  web:
    <<: *loadsite
    command: [serve, --host, 0.0.0.0, --no-worker]
    ports:
      - 127.0.0.1:8000:8000
    depends_on:
      database:
        condition: service_healthy
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as web; web.urlopen('http://127.0.0.1:8000/health/')"]
      interval: 15s
      start_period: 60s

  worker:
    <<: *loadsite
    command: [worker]
    deploy:
      replicas: 2
    depends_on:
      web:
        condition: service_healthy

volumes:
  data:
  database:
