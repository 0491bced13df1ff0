# The API is on localhost:8080 and the Temporal Web UI on localhost:8233. See docs/operations.md.
name: sagather

x-settings: &settings
  # Whoever reaches the port is admin. Before you publish it beyond loopback, set this to 'on' and make a key:
  #   docker compose run --rm api keys create --tenant default --role admin
  AUTH: 'off'
  # A customer's return pays nothing until staff receive it.
  CUSTOMER_RETURNS: on-receipt
  # Without Stripe, cards are paid with the sandbox's button. Add Card once STRIPE_SECRET_KEY is set.
  PAYMENT_METHODS: COD
  # 'on' downloads DB-IP's free GeoIP data each month. To do it once: docker compose run --rm api data update
  GEOIP_AUTO_UPDATE: 'off'
  HOST: 0.0.0.0
  PUBLIC_URL: http://localhost:8080
  TEMPORAL_ADDRESS: temporal:7233
  TEMPORAL_NAMESPACE: sagather
  TEMPORAL_UI_URL: http://localhost:8233
  # docker/entry.sh makes DATABASE_URL, REDIS_URL and SECRETS_KEY from these.
  DATABASE_ADDRESS: postgres:5432
  REDIS_ADDRESS: redis:6379
  SECRETS_DIR: /secrets

x-probe: &probe
  interval: 5s
  timeout: 10s
  retries: 6
  start_period: 60s

x-sagather: &sagather
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  # `data` is DATA_DIR, which holds the downloaded GeoIP files.
  volumes: ['secrets:/secrets:ro', 'data:/app/.sagather']
  healthcheck:
    <<: *probe
    test: [CMD, node, /app/docker/health.js]
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }
    temporal-namespace: { condition: service_completed_successfully }

x-worker: &worker
  <<: *sagather
  environment:
    <<: *settings
    WORKER_PORT: '9090'

services:
  api:
    <<: *sagather
    command: [api]
    environment:
      <<: *settings
      PORT: '8080'
    ports: ['127.0.0.1:8080:8080']

  workflow-worker:
    <<: *worker
    command: [worker, workflows]

  lookup-worker:
    <<: *worker
    command: [worker, geoip, ping, rdap, reverse-dns, dns, lists, sources]
    # Lets a user other than root send pings.
    sysctls: { net.ipv4.ping_group_range: 1000 1000 }

  order-worker:
    <<: *worker
    command: [worker, stock, payment, shipping]

  saga-worker:
    <<: *worker
    command: [worker, sagas]

  record-worker:
    <<: *worker
    command: [worker, records]

  webhook-worker:
    <<: *worker
    command: [worker, webhooks]

  secrets:
    image: postgres:18.6-trixie
    entrypoint: [sh, /app/docker/make-secrets.sh]
    environment: { SECRETS_DIR: /secrets }
    network_mode: none
    volumes: ['secrets:/secrets', './docker:/app/docker:ro']

  postgres:
    image: postgres:18.6-trixie
    command: [postgres, -c, max_connections=500]
    restart: unless-stopped
    shm_size: 256mb
    environment: { POSTGRES_PASSWORD_FILE: /secrets/postgres }
    volumes:
      # From 18 on, the image keeps its data in a folder per version under this one.
      - postgres:/var/lib/postgresql
      - secrets:/secrets:ro
      - ./docker/databases.sql:/docker-entrypoint-initdb.d/databases.sql:ro
    healthcheck:
      <<: *probe
      # Over TCP, which stays closed until the databases are made.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, postgres]
    depends_on:
      secrets: { condition: service_completed_successfully }

  redis:
    image: redis:8.2.3-alpine
    # Through the image's entry script again, which drops root only for redis-server.
    command:
      - sh
      - -c
      - exec docker-entrypoint.sh redis-server --appendonly yes --requirepass "$$(cat /secrets/redis)"
    restart: unless-stopped
    volumes: ['redis:/data', 'secrets:/secrets:ro']
    healthcheck:
      <<: *probe
      test: [CMD-SHELL, 'REDISCLI_AUTH=$$(cat /secrets/redis) redis-cli ping | grep -q PONG']
    depends_on:
      secrets: { condition: service_completed_successfully }

  temporal-schema:
    image: temporalio/admin-tools:1.32.2
    entrypoint: [sh, /app/docker/temporal-schema.sh]
    volumes: ['secrets:/secrets:ro', './docker:/app/docker:ro']
    depends_on:
      postgres: { condition: service_healthy }

  temporal:
    image: temporalio/server:1.32.2
    entrypoint: [sh, -c, 'POSTGRES_PWD=$$(cat /secrets/temporal) exec /etc/temporal/entrypoint.sh']
    restart: unless-stopped
    environment:
      DB: postgres12
      DB_PORT: '5432'
      POSTGRES_SEEDS: postgres
      POSTGRES_USER: temporal
      BIND_ON_IP: 0.0.0.0
      DYNAMIC_CONFIG_FILE_PATH: /app/docker/temporal-config.yml
    volumes: ['secrets:/secrets:ro', './docker:/app/docker:ro']
    healthcheck:
      <<: *probe
      test: [CMD, nc, -z, 127.0.0.1, '7233']
    depends_on:
      temporal-schema: { condition: service_completed_successfully }

  temporal-namespace:
    image: temporalio/admin-tools:1.32.2
    entrypoint: [sh, /app/docker/temporal-namespace.sh]
    environment: { TEMPORAL_ADDRESS: 'temporal:7233', TEMPORAL_NAMESPACE: sagather }
    volumes: ['./docker:/app/docker:ro']
    depends_on:
      temporal: { condition: service_healthy }

  temporal-ui:
    image: temporalio/ui:2.55.0
    restart: unless-stopped
    environment:
      TEMPORAL_ADDRESS: temporal:7233
      TEMPORAL_DEFAULT_NAMESPACE: sagather
      TEMPORAL_CSRF_COOKIE_INSECURE: 'true'
    ports: ['127.0.0.1:8233:8080']
    healthcheck:
      <<: *probe
      test: [CMD, wget, -q, -O, /dev/null, 'http://127.0.0.1:8080/healthz']
    depends_on:
      temporal: { condition: service_healthy }

volumes:
  data:
  postgres:
  redis:
  secrets:
