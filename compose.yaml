# mangchi with PostgreSQL. docs/service.md says how to fill in .env and github-app.env; then: docker compose up -d
name: mangchi

services:
  mangchi:
    build: .
    image: mangchi
    restart: unless-stopped
    env_file: github-app.env
    environment:
      OPENAI_API_KEY: ${OPENAI_API_KEY:?put it in .env}
      ANTHROPIC_API_KEY: ${ANTHROPIC_API_KEY:?put it in .env}
      MANGCHI_DATABASE_URL: postgres://mangchi:${POSTGRES_PASSWORD:?put a new password in .env}@postgres:5432/mangchi
      MANGCHI_REVIEWER: ${MANGCHI_REVIEWER:-}
      MANGCHI_EDITOR: ${MANGCHI_EDITOR:-}
      MANGCHI_EFFORT: ${MANGCHI_EFFORT:-}
      MANGCHI_MODEL_TIMEOUT: ${MANGCHI_MODEL_TIMEOUT:-}
      MANGCHI_WORKERS: ${MANGCHI_WORKERS:-}
      MANGCHI_ALLOWED_OWNERS: ${MANGCHI_ALLOWED_OWNERS:-}
      MANGCHI_DAILY_TOKENS: ${MANGCHI_DAILY_TOKENS:-}
      # Refinements run inside this container, beside the keys. A sealed container for each would need the engine's
      # socket in here, which is root on the host. For that isolation, run the service on the host instead.
      MANGCHI_RUNNER: local
    ports:
      # For the proxy or tunnel that ends TLS.
      - "127.0.0.1:8080:8080"
    read_only: true
    tmpfs:
      # Native libraries are unpacked here.
      - /tmp:exec,mode=1777
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    # Longer than MANGCHI_SHUTDOWN_SECONDS, so that replies in flight are saved.
    stop_grace_period: 330s
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: mangchi
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=mangchi]
      interval: 5s
      retries: 20

volumes:
  database:
