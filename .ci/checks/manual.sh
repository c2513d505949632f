# Runs every dripopt command in the README and the manual as written, and follows every link between their pages.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r cases "$work"
dripopt() { "$DRIPOPT" "$@"; }

for page in README.md docs/*.md; do
  while read -r link; do
    [[ -e $(dirname "$page")/$link ]] || { echo "$page links to $link, which does not exist."; exit 1; }
  done < <(grep -oP '\]\(\K(?!https?:|#)[^)#]+' "$page")

  # serve never ends; install.sh runs it.
  while read -r command; do
    (cd "$work" && eval "$command" >/dev/null 2>errors.txt </dev/null) || { echo "$page: $command"; cat "$work/errors.txt"; exit 1; }
  done < <(awk '/^```/ { inside = ($0 == "```sh"); next } inside && /^dripopt / && !/^dripopt serve/' "$page")
done
echo "Every command in the manual ran."
