using System.CommandLine;

namespace DripOpt.Host.Output;

/// <summary>The options that choose <see cref="DisplayUnits"/>. A command adds those that it needs.</summary>
internal static class UnitOptions
{
    public static Option<UnitSystem> Units { get; } =
        Choice<UnitSystem>("--units", "The units of all that people read; JSON is always metric. Default: metric.");

    public static Option<AreaUnit> Area { get; } =
        Choice<AreaUnit>("--area", "The unit of land. Default: hectare, or acre with --units us.");

    public static DisplayUnits Read(ParseResult arguments) =>
        new(arguments.GetValue(Units), arguments.GetResult(Area) is null ? null : arguments.GetValue(Area));

    private static Option<T> Choice<T>(string name, string description)
        where T : struct, Enum => new(name)
        {
            Description = description,
            HelpName = string.Join('|', Enum.GetNames<T>()).ToLowerInvariant(),
            CustomParser = given =>
            {
                string word = given.Tokens[0].Value;
                if (Enum.GetNames<T>().Contains(word, StringComparer.OrdinalIgnoreCase))
                    return Enum.Parse<T>(word, ignoreCase: true);
                given.AddError($"{name} takes {string.Join(" or ", Enum.GetNames<T>()).ToLowerInvariant()}, not '{word}'.");
                return default;
            },
        };
}
