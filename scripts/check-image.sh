#!/usr/bin/env bash
# Builds the Dockerfile and runs it, without a daemon or an image registry, then fetches a page, a result and a PDF.
# Run it as root on Debian with buildah, debootstrap and curl. It takes about six minutes.
set -euo pipefail
cd "$(dirname "$0")/.."

port=${PORT:-8059}
work=$(mktemp -d)
server=
export BUILDAH_ISOLATION=chroot
box() { buildah --root "$work/images" --runroot "$work/run" --storage-driver vfs "$@"; }
finish() {
  [[ -z $server ]] || { inside sh -c 'kill "$(cat /tmp/server.pid)"' && wait "$server"; } || true
  rm -rf --one-file-system "$work"
}
trap finish EXIT

echo "Making a Debian base with Python"
mirror=${MIRROR:-$(apt-get indextargets --format '$(REPO_URI)' 'Codename: bookworm' | head -n 1)}
debootstrap --variant=minbase --include=python3,python3-venv,ca-certificates bookworm "$work/base" ${mirror:+"$mirror"} >"$work/base.log" ||
  { cat "$work/base.log"; exit 1; }
base=$(box from scratch)
box add --quiet "$base" "$work/base" /
box config --env PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin "$base"
box commit --quiet --rm "$base" beccaria-base >/dev/null

echo "Building the image"
bundle=/etc/ssl/certs/ca-certificates.crt
printf '[global]\ncert = %s\n' "$bundle" >"$work/pip.conf"
# Docker's format, because the OCI one has no health check.
box build --format docker --pull-never --build-arg BASE=localhost/beccaria-base --tag beccaria \
  --volume "$bundle:$bundle:ro" --volume "$work/pip.conf:/etc/pip.conf:ro" .

echo "Running it"
container=$(box from --pull-never localhost/beccaria)
setting() { box inspect --type image --format "{{range $1}}{{println .}}{{end}}" localhost/beccaria | grep .; }
mapfile -t command < <(setting .Docker.Config.Cmd)
mapfile -t health < <(setting .Docker.Config.Healthcheck.Test)
# The container shares this machine's network, so it is kept to loopback.
inside() { box run --env BECCARIA_HOST=127.0.0.1 --env "PORT=$port" "$container" -- "$@"; }
[[ $(inside id -u) != 0 ]]
inside env GUNICORN_CMD_ARGS=--pid=/tmp/server.pid "${command[@]}" </dev/null &
server=$!

fetch() { curl --silent --show-error --fail --noproxy '*' --write-out "$1: %{time_total} s\n" --output "$work/answer" "${@:2}" "http://127.0.0.1:$port$1"; }
fetch /health --retry 60 --retry-connrefused --retry-delay 1 2>/dev/null
inside "${health[@]:1}"
fetch /
grep -q '<title>Beccaria' "$work/answer"
fetch /api/v1/optimum
grep -q '"recommended"' "$work/answer"
fetch /api/v1/validate
grep -q '"papers"' "$work/answer"
fetch '/api/v1/briefing?police=14.7&sentence=18.8'
[[ $(head -c 4 "$work/answer") == %PDF ]]
echo "The image builds, runs without root, passes its health check, and serves the page, the API and a PDF."
