using System.CommandLine;

namespace DripOpt.Host.Output;

/// <summary>The option that chooses <see cref="DisplayUnits"/>, for every command that prints figures.</summary>
internal static class UnitOptions
{
    public static Option<UnitSystem> Units { get; } = new("--units")
    {
        Description = "The units of all that people read; JSON is always metric. Default: metric.",
        HelpName = "metric|us",
        CustomParser = given =>
        {
            string word = given.Tokens[0].Value.ToLowerInvariant();
            if (word is not ("metric" or "us"))
                given.AddError($"--units takes metric or us, not '{given.Tokens[0].Value}'.");
            return word == "us" ? UnitSystem.Us : UnitSystem.Metric;
        },
    };

    public static DisplayUnits Read(ParseResult arguments) => new(arguments.GetValue(Units));
}
