# shellcheck shell=bash
# Prepares the package for Swift on Linux. All paths stay within it, which is all that a chroot sees.

# shellcheck source=../toolchains/swift.sh
. "$BINDINGS/toolchains/swift.sh"

SWIFT_PACKAGE=$BINDINGS/swift

prepare_swift() {
  local generated=$SWIFT_PACKAGE/.build/generated headers=$SWIFT_PACKAGE/Sources/WayfoldFFI
  generate swift "$generated"
  install -CD -m 644 "$generated/Wayfold.swift" "$SWIFT_PACKAGE/Sources/Wayfold/Generated.swift"
  install -CD -m 644 "$generated/WayfoldFFI.h" "$headers/WayfoldFFI.h"
  echo 'module WayfoldFFI { header "WayfoldFFI.h" link "wayfold_ffi" export * }' >"$headers/module.modulemap"
  install -D "$HOST_LIBRARIES/libwayfold_ffi.so" "$SWIFT_PACKAGE/.build/native/libwayfold_ffi.so"
}

in_swift_package() {
  with_swift "$SWIFT_PACKAGE" env LD_LIBRARY_PATH=.build/native "$@"
}

# The public declarations of the package, once it has been built.
list_swift_api() {
  local triple
  triple=$(in_swift_package swiftc -print-target-info | sed -En 's/.*"triple": "(.*)".*/\1/p' | sed -n 1p)
  mkdir -p "$SWIFT_PACKAGE/.build/symbols"
  in_swift_package swift symbolgraph-extract -module-name Wayfold -target "$triple" -skip-synthesized-members \
    -I .build/debug/Modules -I Sources/WayfoldFFI -module-cache-path .build/debug/ModuleCache -output-dir .build/symbols
  python3 "$SWIFT_PACKAGE/declarations.py" "$SWIFT_PACKAGE"/.build/symbols/*.json
}
