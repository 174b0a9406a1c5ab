# POSTGRES_PASSWORD=choose-one docker compose up
services:
  beltwise:
    build: .
    command: [beltwise, serve, --host, 0.0.0.0, --workers, "2"]
    environment:
      BELTWISE_DATABASE_URL: postgresql://beltwise@database/beltwise
      BELTWISE_BASE_URL: ${BELTWISE_BASE_URL:-}
      PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    ports: ["8000:8000"]
    volumes: ["data:/data"]
    depends_on:
      database: { condition: service_healthy }
    restart: unless-stopped
  database:
    image: postgres:17
    environment:
      POSTGRES_USER: beltwise
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, beltwise]
      interval: 5s
      retries: 20
    restart: unless-stopped
volumes:
  data:
  database:
