#!/bin/sh
# The server's port opens before it can answer, and a new namespace takes a moment to be usable.
set -eu

for _ in $(seq 60); do
  temporal workflow count --namespace "$TEMPORAL_NAMESPACE" && exit 0
  temporal operator namespace create --namespace "$TEMPORAL_NAMESPACE" --retention 168h || true
  sleep 2
done
echo "The namespace $TEMPORAL_NAMESPACE could not be made at $TEMPORAL_ADDRESS." >&2
exit 1
