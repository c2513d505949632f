#!/usr/bin/env bash
# Has GDAL write far more files and coordinate systems than the tests keep, and runs the same tests on them.
set -euo pipefail
.ci/install-debian python3-gdal

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

scripts=tests/Host.Tests/Fields/Data
/usr/bin/python3 -B $scripts/make_files.py "$work" all
/usr/bin/python3 -B $scripts/make_systems.py "$work" 25
DRIPOPT_GDAL=$work tests/Host.Tests/bin/Debug/net10.0/DripOpt.Host.Tests -showLiveOutput -class '*GdalFileTests' -class '*CoordinateTests'
