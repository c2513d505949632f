# Lints the page's scripts and their tests, and type-checks the scripts. Those in older-scripts.txt are exempt from both.
tools=tests/Browser
npm ci --prefix $tools --no-audit --no-fund
$tools/node_modules/.bin/eslint --config $tools/eslint.config.js --max-warnings 0 .

# tsc reads the older scripts for the types that it can infer. What it says of them, with its indented details, is dropped.
found=$($tools/node_modules/.bin/tsc --project $tools --pretty false) || [[ -n $found ]]
awk -F'(' 'NR == FNR { older[$0]; next } /^[^ ]/ { counts = !($1 in older) } counts { print; failed = 1 } END { exit failed }' \
  $tools/older-scripts.txt - <<<"$found"
echo "The scripts pass ESLint and the type check."
