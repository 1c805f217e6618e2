# shellcheck shell=bash
# What the check scripts share: a scratch directory and the counting of results.

scratch=$(mktemp -d)
trap 'chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT
passed=0
failed=0

# expect WHAT EXPECTED ACTUAL
expect() {
  if [[ $3 == "$2" ]]; then
    passed=$((passed + 1))
  else
    failed=$((failed + 1))
    printf 'FAILED %s\n  expected: %s\n  actual:   %s\n' "$1" "$2" "$3"
  fi
}

# finish NAME
finish() {
  echo "$1: $passed passed, $failed failed"
  ((failed == 0))
}
