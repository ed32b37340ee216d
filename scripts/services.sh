# Shared by the test and benchmark scripts: the real browser and servers that they run against.

as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

postgres_bin() {
  local found
  found=$(ls -d /usr/lib/postgresql/*/bin/initdb 2>/dev/null | sort -V | tail -n 1)
  found=${found:-$(command -v initdb || true)}
  [ -z "$found" ] || dirname "$found"
}

install_missing() {
  local packages=()
  if [ -z "${CHROMIUM:-}" ] && ! command -v chromium-headless-shell >/dev/null; then
    # The shell takes far less of the machine than a whole browser, but only Debian packs it.
    if grep -qs '^ID=debian' /etc/os-release; then
      packages+=(chromium-headless-shell)
    elif ! command -v chromium chromium-browser google-chrome >/dev/null; then
      packages+=(chromium)
    fi
  fi
  [ -n "${PORTAL_TEST_POSTGRESQL:-}" ] || [ -n "$(postgres_bin)" ] || packages+=(postgresql)
  [ -x /usr/sbin/sshd ] || packages+=(openssh-server)
  [ -x /usr/sbin/nginx ] || packages+=(nginx-light)
  command -v openssl >/dev/null || packages+=(openssl)
  [ ${#packages[@]} -gt 0 ] || return 0
  command -v apt-get >/dev/null || { echo "Install these first: ${packages[*]}" >&2; return 1; }
  as_root apt-get update --quiet
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install --yes --quiet --no-install-recommends "${packages[@]}"
}

# PostgreSQL refuses to run as root.
as_postgres() { if [ "$(id -u)" = 0 ]; then (cd / && runuser -u postgres -- "$@"); else "$@"; fi; }

# Starts a throwaway server on loopback, unless PORTAL_TEST_POSTGRESQL names one. Arguments are its options.
start_postgres() {
  [ -z "${PORTAL_TEST_POSTGRESQL:-}" ] || return 0
  local port=$((20000 + RANDOM % 10000))
  postgres_data=$(as_postgres mktemp -d /tmp/acats-portal-pg.XXXXXX)
  trap 'as_postgres "$(postgres_bin)/pg_ctl" --pgdata "$postgres_data" --mode immediate stop >/dev/null
    rm -rf "$postgres_data"' EXIT
  as_postgres "$(postgres_bin)/initdb" --pgdata "$postgres_data" --username portal --auth trust \
    --encoding UTF8 --locale C --no-sync >/dev/null
  as_postgres "$(postgres_bin)/pg_ctl" --pgdata "$postgres_data" --log "$postgres_data/log" --wait start \
    --options "-h 127.0.0.1 -p $port -k $postgres_data -c max_connections=300 ${*:--c fsync=off}" >/dev/null
  export PORTAL_TEST_POSTGRESQL="Host=127.0.0.1;Port=$port;Username=portal"
}
