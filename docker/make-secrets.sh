#!/bin/sh
# Makes each password, and the key that encrypts secrets, once. They are readable by all, since each image runs as a user of its own.
set -eu
umask 022
cd "$SECRETS_DIR"

for name in postgres app temporal redis secrets-key; do
  [ -s "$name" ] && continue
  od -An -N24 -tx1 /dev/urandom | tr -d ' \n' > "$name.draft"
  mv "$name.draft" "$name"
done
