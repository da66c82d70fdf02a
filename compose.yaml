# The site with PostgreSQL, Redis and a worker. Its settings go in .env: see docs/deployment.md.
name: reliability-lab

x-site: &site
  build:
    context: .
    args:
      EXTRA_PACKAGES: ${EXTRA_PACKAGES:-}
  restart: unless-stopped
  stop_grace_period: 30s
  env_file: .env
  environment:
    DATABASE_URL: postgres://lab:${POSTGRES_PASSWORD:?Put POSTGRES_PASSWORD in .env}@postgres:5432/lab
    REDIS_URL: redis://redis:6379/0
    SECRET_KEY: ${SECRET_KEY:?Put SECRET_KEY in .env}
  # The worker writes the reports here, and the web server reads them.
  volumes:
    - data:/data

services:
  web:
    <<: *site
    command: [reliability-site, serve, --no-worker]
    # Reachable only from this machine, where the HTTPS proxy runs.
    ports:
      - "127.0.0.1:8000:8000"
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_healthy}

  worker:
    <<: *site
    command: [reliability-site, worker]
    # The image's check asks the web server, which does not run here.
    healthcheck: {disable: true}
    # The web server migrates the database before it answers.
    depends_on:
      web: {condition: service_healthy}

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: lab
      POSTGRES_DB: lab
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Put POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=lab]
      interval: 5s
      retries: 20

  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --appendonly, "yes"]
    volumes:
      - redis:/data
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      retries: 20

volumes:
  data:
  postgres:
  redis:
