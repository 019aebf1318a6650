# Lintel on one machine, at http://localhost:8080. docs/install.md shows how to write .env.
#   Four services behind nginx:  docker compose up -d
#   One process, without Kafka:  docker compose --profile single up -d all-in-one apply-single
name: lintel

x-shared: &shared
  LINTEL_PUBLIC_URL: ${LINTEL_PUBLIC_URL:-http://localhost:8080}
  LINTEL_SERVICE_CREDENTIAL: ${SERVICE_CREDENTIAL:?}

x-service-urls: &service-urls
  LINTEL_SERVICES_AUTHORIZE: http://authorize:8081
  LINTEL_SERVICES_AUTHN_FLOW: http://authn-flow:8081
  LINTEL_SERVICES_TOKEN: http://token:8081
  LINTEL_SERVICES_CONSENT: http://consent:8081

x-settings: &settings
  LINTEL_MASTER_KEY: ${MASTER_KEY:?}
  LINTEL_MASTER_KEY_FALLBACK: ${MASTER_KEY_FALLBACK:-}
  LINTEL_HTTP_INTERNAL_PORT: "8081"
  LINTEL_TRUSTED_PROXIES: 172.16.0.0/12,192.168.0.0/16
  LINTEL_TEXTS: /etc/lintel/texts
  LINTEL_DB_URL: postgresql://postgres:5432/lintel
  LINTEL_DB_USER: lintel
  LINTEL_DB_PASSWORD: ${POSTGRES_PASSWORD:?}
  LINTEL_REDIS_URL: redis://redis:6379
  LINTEL_REDIS_PASSWORD: ${REDIS_PASSWORD:?}

x-lintel: &lintel
  image: ${LINTEL_IMAGE:-lintel:0.1.0-SNAPSHOT}
  read_only: true
  cap_drop: [ALL]
  # Native libraries are unpacked here and loaded.
  tmpfs: ["/tmp:exec,mode=1777"]

x-service: &service
  <<: *lintel
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on: [postgres, redis, kafka]
  volumes: ["${TEXTS:-./texts}:/etc/lintel/texts:ro"]
  env_file: [{path: settings.env, required: false}]
  environment:
    <<: [*shared, *service-urls, *settings]
    LINTEL_KAFKA_SERVERS: kafka:9092

services:
  authorize: {<<: *service, command: [authorize]}
  authn-flow: {<<: *service, command: [authn-flow]}
  token: {<<: *service, command: [token]}
  consent: {<<: *service, command: [consent]}

  # Declares the client `admin`, applies the file that DECLARATION names if it is set, and ends.
  apply: &apply
    <<: *lintel
    command: [apply, --wait, /etc/lintel/admin.yaml, /etc/lintel/lintel.yaml]
    volumes:
      - ../../helm/lintel/admin.yaml:/etc/lintel/admin.yaml:ro
      - ${DECLARATION:-../../helm/lintel/admin.yaml}:/etc/lintel/lintel.yaml:ro
    environment:
      <<: [*shared, *service-urls]
      LINTEL_CLIENT_SECRET: ${ADMIN_SECRET:?}

  # The reverse proxy of the four services.
  front-door:
    image: nginx:1.28
    restart: unless-stopped
    ports: ["127.0.0.1:8080:8080"]
    volumes:
      - ./nginx.conf:/etc/nginx/conf.d/default.conf:ro
      - ./routes.map:/etc/nginx/routes.map:ro

  all-in-one:
    <<: *service
    profiles: [single]
    command: [serve]
    depends_on: [postgres, redis]
    ports: ["127.0.0.1:8080:8080"]
    environment:
      <<: [*shared, *settings]

  apply-single:
    <<: *apply
    profiles: [single]
    environment:
      <<: *shared
      LINTEL_INTERNAL_URL: http://all-in-one:8081
      LINTEL_CLIENT_SECRET: ${ADMIN_SECRET:?}

  postgres:
    image: postgres:17.5
    restart: unless-stopped
    volumes: ["postgres:/var/lib/postgresql/data"]
    environment:
      POSTGRES_DB: lintel
      POSTGRES_USER: lintel
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}

  redis:
    image: redis:7.2
    restart: unless-stopped
    volumes: ["redis:/data"]
    command: [redis-server, --requirepass, "${REDIS_PASSWORD:?}", --appendonly, "yes"]

  kafka:
    image: apache/kafka:4.1.2
    restart: unless-stopped
    volumes: ["kafka:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_NUM_PARTITIONS: "4"
      KAFKA_LOG_DIRS: /var/lib/kafka/data

volumes:
  postgres: {}
  redis: {}
  kafka: {}
