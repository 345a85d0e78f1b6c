#!/usr/bin/env bash
# Checks the packages as their users get them. It publishes nothing.
#
#   .ci/packages.sh            their contents, and the README's example in a new crate
#   .ci/packages.sh --install  also installs the command from Git's HEAD and from its package,
#                              which takes minutes
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
fail() { echo "$*" >&2 && exit 1; }
[[ $* == '' || $* == --install ]] || fail "usage: $0 [--install]"

# Dependencies are compiled once, and kept for the next run.
export CARGO_TARGET_DIR=${XDG_CACHE_HOME:-$HOME/.cache}/wayfold-ci/packages
export CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0
outside=$CARGO_TARGET_DIR/outside
rm -rf "$outside" "$CARGO_TARGET_DIR/package"
mkdir -p "$outside"

packages=(wayfold wayfold-{build,cli,elevation,extract,profile,sample,sheet})
cargo package --quiet --locked --no-verify --allow-dirty "${packages[@]/#/--package=}"
version=$(cargo pkgid wayfold | sed 's/.*[#@]//')
for package in "${packages[@]}"; do
  mkdir "$outside/$package"
  # With the archive's fixed dates, Cargo would take the last run's build for this one's.
  tar -xzmf "$CARGO_TARGET_DIR/package/$package-$version.crate" -C "$outside/$package" --strip-components 1
  [[ $package == wayfold-sample ]] && continue
  for licence in LICENSE-*; do
    cmp "$licence" "$outside/$package/$licence" || fail "$package lacks $licence"
  done
done

# Runs the demo of the command $1, in the new folder $2.
demo() {
  mkdir -p "$2"
  (cd "$2" && "$1" demo) | grep ' km' >/dev/null || fail "$1 finds no route"
}

# Installs the command as the remaining arguments say, and runs its demo.
install_from() {
  local prefix=$outside/from-$1
  cargo install --quiet --debug --root "$prefix" "${@:2}"
  demo "$prefix/bin/wayfold" "$prefix/demo"
  echo "the command from $1 runs its demo"
}

if [[ $* == --install ]]; then
  cd "$outside"
  install_from git --locked --git "file://$root" wayfold-cli
  # The unpacked packages stand in for a registry.
  patches=()
  for package in "${packages[@]}"; do
    [[ $package == wayfold-cli ]] || patches+=(--config "patch.crates-io.$package.path='$outside/$package'")
  done
  install_from package --path wayfold-cli "${patches[@]}"
  WAYFOLD=$outside/from-package/bin/wayfold
fi

cd "$outside"
cargo new --quiet --vcs none example
demo "${WAYFOLD:?name a built command, or give --install}" example
cd example
cp ../wayfold/Cargo.lock .
cargo add --quiet wayfold --path ../wayfold
awk '/^```/ { is_rust = $0 == "```rust"; next } is_rust' "$root/README.md" >src/main.rs
cargo run --quiet >route.txt
grep -Eq '^[1-9][0-9]* s$' route.txt || fail "the README's example prints no duration"
(($(grep -Ec '^60\.[0-9]+,24\.[0-9]+$' route.txt) > 10)) || fail "the README's example prints no line"
echo "the README's example routes, in a new crate"
