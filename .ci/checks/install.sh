# Packs the tool and the libraries, and uses them from outside the checkout as a stranger would.
work=$(mktemp -d)
server=
trap '[[ -z $server ]] || kill "$server" 2>/dev/null; rm -rf "$work"' EXIT
root=$PWD

# A version of its own, so that no earlier package of the same name is taken from a cache.
version=0.0.0-ci.$(date +%s)
for project in Model Solvers Host; do
  dotnet pack "src/$project" -o "$work/packages" -p:PackageVersion="$version" -v quiet
done
cd "$work"
dotnet tool install dripopt --version "$version" --tool-path tool --source packages

# The package for this platform was chosen, and the portable one is there for others.
ls tool/.store/dripopt/*/dripopt.linux-* packages/dripopt.any.* >/dev/null

export XDG_CACHE_HOME=$work/cache
tool/dripopt new >farm.yaml
tool/dripopt design farm.yaml --out farm >summary.txt
grep -q 'Check  *passed' summary.txt
tool/dripopt check farm/design.json >/dev/null
test -s farm/report.html

# The list that speeds up the next start leaves no stray file, and neither a damaged one nor a missing folder does harm.
[[ $(nproc) == 1 || $(ls cache/dripopt | xargs) == "check.profile design.profile" ]]
echo damaged >cache/dripopt/design.profile
tool/dripopt design farm.yaml >/dev/null
XDG_CACHE_HOME=$work/farm.yaml tool/dripopt design farm.yaml >/dev/null

tool/dripopt serve --urls http://127.0.0.1:0 >serve.log 2>&1 &
server=$!
for _ in {1..100}; do
  url=$(grep -m1 -oE 'http://127\.0\.0\.1:[1-9][0-9]*' serve.log) && break
  sleep 0.2
done
curl -fsS --noproxy '*' "$url/healthz" >/dev/null
curl -fsS --noproxy '*' "$url/" -o page.html
grep -qi '<html' page.html
curl -fsS --noproxy '*' -H 'Content-Type: application/yaml' --data-binary @farm.yaml "$url/api/v1/designs" -o design.json
grep -q '"passed": *true' design.json

# The manual's example, against the packages.
mkdir example
awk '/^```/ { inside = ($0 == "```csharp"); next } inside' "$root/docs/library.md" >example/Program.cs
cat >example/example.csproj <<XML
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <NuGetAudit>false</NuGetAudit>
    <RestoreAdditionalProjectSources>$work/packages</RestoreAdditionalProjectSources>
  </PropertyGroup>
  <ItemGroup>
    <PackageReference Include="DripOpt.Solvers" Version="$version" />
  </ItemGroup>
</Project>
XML
dotnet run --project example >example.txt
grep -q '^Optimal' example.txt
echo "The installed tool ran new, design, check and serve, and the example ran against the packed libraries."
