# The page, in real Chromium. The tests start $DRIPOPT on a free loopback port, and stop it.
[[ -n ${CHROMIUM:-} ]] || .ci/install-debian chromium
npm ci --prefix tests/Browser --no-audit --no-fund
node --test --test-concurrency=1 tests/Browser/*.test.js
