#!/bin/sh
# Runs `sagather`. The URLs are built here so that no password shows in the container's configuration.
set -eu

if [ -z "${DATABASE_URL:-}" ] && [ -n "${DATABASE_ADDRESS:-}" ]; then
  password=$(cat "$SECRETS_DIR/app")
  export DATABASE_URL="postgres://app:$password@$DATABASE_ADDRESS/app"
fi
if [ -z "${REDIS_URL:-}" ] && [ -n "${REDIS_ADDRESS:-}" ]; then
  password=$(cat "$SECRETS_DIR/redis")
  export REDIS_URL="redis://:$password@$REDIS_ADDRESS"
fi
if [ -z "${SECRETS_KEY:-}" ] && [ -n "${SECRETS_DIR:-}" ] && [ -e "$SECRETS_DIR/secrets-key" ]; then
  SECRETS_KEY=$(cat "$SECRETS_DIR/secrets-key")
  export SECRETS_KEY
fi

exec node "$(dirname "$0")/../dist/cli/main.js" "$@"
