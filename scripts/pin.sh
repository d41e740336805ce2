#!/usr/bin/env bash
# Rewrites the pinned requirements from pyproject.toml. Needs uv. Add --upgrade to move the pins.
set -euo pipefail
cd "$(dirname "$0")/.."
pin() { uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-header --no-annotate "$@"; }
pin -o requirements.txt "$@"
pin -o requirements-redis.txt --extra redis -c requirements.txt "$@"
pin -o requirements-dev.txt --all-extras -c requirements-redis.txt "$@"
