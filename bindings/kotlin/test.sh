#!/usr/bin/env bash
# Tests the Kotlin package on a desktop JVM, and installs Kotlin if it is missing.

# shellcheck source=../common.sh
. "$(dirname "$0")/../common.sh"
# shellcheck source=host.sh
. "$BINDINGS/kotlin/host.sh"

tests=$BINDINGS/kotlin/src/test/kotlin
make_fixtures "$KOTLIN_OUT/fixtures"
compile_kotlin "$tests"
mapfile -t classes < <(basename -s .kt "$tests"/wayfold/*Test.kt)
run_kotlin -Dwayfold.fixtures="$KOTLIN_OUT/fixtures" org.junit.runner.JUnitCore "${classes[@]/#/wayfold.}"
check_quick_start kotlin "$tests/QuickStart.kt"
list_kotlin_api | check_api kotlin
