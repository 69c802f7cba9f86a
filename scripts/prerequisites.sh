# shellcheck shell=bash
# Installs what is missing, and nothing else. Sourced by the other scripts, from the project's root.

TOOLS=$PWD/target/tools
PATH=$TOOLS/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
OLDEST_RUST=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
OLDEST_NODE=20.19

say() {
  printf '\n== %s\n' "$*" >&2
}

fail() {
  printf '%s: %s\n' "$0" "$*" >&2
  exit 1
}

has() {
  command -v "$1" >/dev/null
}

# is_at_least OLDEST COMMAND...: whether the first number that the command prints is OLDEST or later.
is_at_least() {
  local oldest=$1 version
  shift
  version=$("$@" 2>/dev/null | grep -oE '[0-9]+(\.[0-9]+)+' | head -n 1) || return 1
  printf '%s\n' "$oldest" "$version" | sort --version-sort --check=quiet
}

as_root() {
  if ((EUID == 0)); then
    "$@"
  else
    has sudo || fail "sudo is not installed. As root, run: $*"
    sudo "$@"
  fi
}

need_packages() {
  local package missing=()
  if ! has apt-get; then
    say "This system has no apt. If what follows fails, install its equivalents of: $*"
    return
  fi
  for package; do
    [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null) =~ (^|$'\n')installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  say "Installing ${missing[*]}"
  # One dead repository fails the update, and need not stop the install.
  as_root apt-get update -qq || true
  # Never at the cost of another package, such as the user's own JACK.
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install --yes -qq --no-remove --no-install-recommends "${missing[@]}"
}

need_rust() {
  is_at_least "$OLDEST_RUST" cargo --version && return
  if has rustup; then
    say "Installing the stable Rust toolchain"
    rustup toolchain install stable
    export RUSTUP_TOOLCHAIN=stable
  else
    say "Installing Rust with rustup, in your home folder"
    need_packages curl ca-certificates
    curl --proto '=https' --tlsv1.2 --silent --show-error --fail https://sh.rustup.rs |
      RUSTUP_INIT_SKIP_PATH_CHECK=yes sh -s -- -y --no-modify-path
  fi
  # Ahead of an older cargo from the system's packages.
  PATH=${CARGO_HOME:-$HOME/.cargo}/bin:$PATH
  is_at_least "$OLDEST_RUST" cargo --version || fail "Rust $OLDEST_RUST or later is needed"
}

need_node() {
  has npm || need_packages npm
  if ! is_at_least "$OLDEST_NODE" node --version; then
    say "The system's Node is too old, so a newer one goes into target/tools"
    npm install --prefix "$TOOLS" --no-audit --no-fund --ignore-scripts=false node@22 npm@10
    hash -r
    is_at_least "$OLDEST_NODE" node --version || fail "Node $OLDEST_NODE or later is needed"
  fi
  if [[ ! node_modules/.package-lock.json -nt package-lock.json ]]; then
    say "Installing the front end's packages"
    npm ci --no-audit --no-fund
  fi
}

need_build_tools() {
  local jack=()
  # JACK1's or PipeWire's headers do as well, and conflict with JACK2's.
  pkg-config --exists jack 2>/dev/null || jack=(libjack-jackd2-dev)
  need_packages build-essential pkg-config libwebkit2gtk-4.1-dev librsvg2-dev libasound2-dev liblilv-dev "${jack[@]}"
  need_rust
  need_node
}

need_window_test_tools() {
  need_packages jackd2 webkit2gtk-driver xvfb xauth xdotool openbox procps fonts-dejavu-core libgl1-mesa-dri
}

# Vite rewrites its files even when nothing has changed, which would make Cargo build the window again.
build_front_end() {
  local built=frontend/dist/index.html
  if [[ ! -f $built || -n $(find frontend package-lock.json -path frontend/dist -prune -o -newer $built -type f -print -quit) ]]; then
    say "Building the front end"
    npm run --silent build
  fi
}

build_release() {
  build_front_end
  say "Building Backbeat; the first time takes several minutes"
  cargo build --locked --release -p backbeat -p backbeat-cli --features backbeat/custom-protocol
}
