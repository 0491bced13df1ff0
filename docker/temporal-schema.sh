#!/bin/sh
# Runs on every start, so a newer image brings its schema with it.
set -eu
SQL_PASSWORD=$(cat /secrets/temporal)
export SQL_PASSWORD

migrate() {
  tool="temporal-sql-tool --plugin postgres12 --ep postgres -p 5432 -u temporal --db $1"
  $tool setup-schema -v 0.0
  $tool update-schema -d "/etc/temporal/schema/postgresql/v12/$2/versioned"
}

migrate temporal temporal
migrate temporal_visibility visibility
