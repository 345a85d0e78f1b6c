#!/usr/bin/env bash
# Tests the Swift package on Linux, and installs Swift if it is missing.

# shellcheck source=../common.sh
. "$(dirname "$0")/../common.sh"
# shellcheck source=host.sh
. "$BINDINGS/swift/host.sh"

make_fixtures "$SWIFT_PACKAGE/.build/fixtures"
prepare_swift
in_swift_package swift test --disable-swift-testing -Xlinker -L.build/native
check_quick_start swift "$SWIFT_PACKAGE/Tests/WayfoldTests/QuickStart.swift"
list_swift_api | check_api swift
