#!/usr/bin/env bash
# Opens the deliverables with readers that are not ours (ezdxf, GDAL and LibreOffice), and compares them with design.json.
set -euo pipefail
.ci/install-debian python3-ezdxf python3-gdal libreoffice-calc

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The hillside, with names that a careless writer would let run, or garble.
cp cases/hillside* "$work"
sed -i 's|^name: .*|name: "=1+1 <script> مزرعة"|' "$work/hillside.yaml"
sed 's|^PE 16 PN4|=1+1|; s|^PVC 50 PN6|أنبوب 50|' cases/pipes-metric.csv >"$work/pipes-metric.csv"

for units in metric us; do
  out=$work/$units
  "$DRIPOPT" design "$work/hillside.yaml" --shifts 3 --units $units --out "$out" >/dev/null
  soffice "-env:UserInstallation=file://$work/office" --headless --convert-to ods --outdir "$out/office" \
    "$out/design.xlsx" >/dev/null
  soffice "-env:UserInstallation=file://$work/office" --headless --infilter=CSV:44,34,76 --convert-to ods --outdir "$out/office" \
    "$out/materials.csv" "$out/order.csv" >/dev/null
  /usr/bin/python3 .ci/checks/formats/compare.py "$out" $units cases/hillside.geojson
done
