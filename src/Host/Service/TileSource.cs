using System.Text.RegularExpressions;
using DripOpt.Host.Input;

namespace DripOpt.Host.Service;

/// <summary>Where a browser may get map tiles, once its user turns them on. The service itself never fetches one.</summary>
/// <param name="Template">With {z}, {x} and {y} for a tile of the web Mercator grid.</param>
/// <param name="Origin">The only other site from which the page may load anything.</param>
internal sealed partial record TileSource(string Template, string Origin, string Credit)
{
    private const string Sample = "https://tiles.example.org/{z}/{x}/{y}.png";

    public static TileSource OpenStreetMap { get; } =
        new("https://tile.openstreetmap.org/{z}/{x}/{y}.png", "https://tile.openstreetmap.org", "© OpenStreetMap contributors");

    /// <summary>From the options of dripopt serve. Null for "none".</summary>
    public static TileSource? Of(string? template, string? credit)
    {
        if (template is null or "none")
        {
            return credit is not null ? throw new InputException("", null, "--tiles-credit", "needs the provider's address in --tiles.")
                : template is null ? OpenStreetMap : null;
        }
        if (Address().Match(template) is not { Success: true } address)
            throw Error($"is not the address of tiles on one host. Give one such as {Sample}, or none.");
        if (!Placeholder().Matches(template).Select(found => found.Value).ToHashSet().SetEquals(["{z}", "{x}", "{y}"]))
            throw Error($"needs {{z}}, {{x}} and {{y}}, and nothing else in braces, as in {Sample}.");
        return new(template, address.Groups["origin"].Value, credit ?? $"Tiles from {address.Groups["host"].Value}");

        InputException Error(string message) => new("", null, "--tiles", $"{Wording.Quote(template)} {message}");
    }

    // The origin goes into a header, so it may hold only what a host's name can.
    [GeneratedRegex(@"^(?<origin>https?://(?<host>[a-zA-Z0-9][a-zA-Z0-9.-]*)(:[0-9]{1,5})?)/\S+\z")]
    private static partial Regex Address();

    [GeneratedRegex(@"\{[^}]*\}")]
    private static partial Regex Placeholder();
}
