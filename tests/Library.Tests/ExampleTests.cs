namespace DripOpt.Library.Tests;

public class ExampleTests
{
    [Fact]
    public void The_example_designs_a_farm_and_finds_the_weaker_pump_wanting()
    {
        using var output = new StringWriter();

        Example.Run(output);

        // 300 m by 200 m holds 400 by 80 emitters.
        Assert.Matches(@"^Optimal: [\d,]+ for 32,000 emitters\s+Subunit \d+.* under the limit", output.ToString());
    }

    [Fact]
    public void The_manual_shows_the_example_that_is_compiled()
    {
        var body = File.ReadLines(Repository.PathOf("tests/Library.Tests/Example.cs")).SkipWhile(line => line != "    {").Skip(1).SkipLast(2);

        Assert.Contains(string.Join('\n', body.Select(line => line.Length > 8 ? line[8..] : "")), File.ReadAllText(Repository.PathOf("docs/library.md")));
    }
}
