# docker compose up                     Tagger on http://localhost:8080
# docker compose --profile pgadmin up   and pgAdmin on http://localhost:8081
# The default passwords are for trying it out. Set your own before the first start.
services:
  postgres:
    image: postgres:18
    environment:
      POSTGRES_USER: tagger
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-tagger}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: pg_isready --host=127.0.0.1 --username=tagger
      interval: 2s
      retries: 30
    restart: unless-stopped

  tagger:
    build: .
    init: true
    depends_on:
      postgres:
        condition: service_healthy
    environment:
      TAGGER_DATABASE_HOST: postgres
      TAGGER_DATABASE_DBNAME: tagger
      TAGGER_DATABASE_USER: tagger
      TAGGER_DATABASE_PASSWORD: ${POSTGRES_PASSWORD:-tagger}
      # #region cache
      TAGGER_CACHE_URL:
      # #endregion
    ports:
      - 127.0.0.1:8080:8080
    volumes:
      - tagger:/data
    stop_grace_period: 30s
    restart: unless-stopped

  # #region cache
  # TAGGER_CACHE_URL=redis://redis:6379 docker compose --profile redis up
  redis:
    image: redis:8
    profiles: [redis]
    command: [redis-server, --save, "", --maxmemory, 128mb, --maxmemory-policy, allkeys-lru]
    restart: unless-stopped
  # #endregion

  pgadmin:
    image: dpage/pgadmin4:9
    profiles: [pgadmin]
    environment:
      PGADMIN_DEFAULT_EMAIL: admin@example.com
      PGADMIN_DEFAULT_PASSWORD: ${PGADMIN_PASSWORD:-tagger}
    ports:
      - 127.0.0.1:8081:80

volumes:
  postgres:
  tagger:
