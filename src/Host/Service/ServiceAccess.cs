using System.Net;
using DripOpt.Host.Input;

namespace DripOpt.Host.Service;

/// <summary>Where the service listens, and whom it answers.</summary>
internal sealed class ServiceAccess
{
    public const string DefaultUrl = "http://127.0.0.1:5080", KeyVariable = "DRIPOPT_API_KEY";
    public const int ShortestKey = 16;

    /// <summary>Binds nothing. It is bad input where the service would be open to a network by accident.</summary>
    /// <param name="urls">With semicolons between them.</param>
    /// <param name="withoutKey">The user's word that anyone who can reach the service may use it.</param>
    /// <param name="hostNames">Names that a proxy passes on in the Host header.</param>
    public ServiceAccess(string urls, string? apiKey = null, bool withoutKey = false, IReadOnlyList<string>? hostNames = null)
    {
        Endpoints = [.. urls.Split(';', StringSplitOptions.TrimEntries).Select(Endpoint)];
        ApiKey = string.IsNullOrEmpty(apiKey) ? null : apiKey;
        HostNames = [.. (hostNames ?? []).Select(name => new HostString(name).Host)];
        if (ApiKey is not null && withoutKey)
            throw new InputException("", null, "--no-api-key",
                $"contradicts the key in --api-key or {KeyVariable}. Give only one of the two.");
        if (ApiKey is not null && (ApiKey.Length < ShortestKey || ApiKey.Any(c => c is <= ' ' or > '~')))
            throw new InputException("", null, "--api-key", $"needs at least {ShortestKey} ASCII characters, with no spaces.");
        if (!IsLoopback && ApiKey is null && !withoutKey)
        {
            throw new InputException("", null, "--urls",
                $"{Wording.Quote(urls)} can be reached from other machines, so it needs an API key. "
                + $"Set {KeyVariable} or --api-key, or give --no-api-key to let anyone in.");
        }
    }

    public IReadOnlyList<IPEndPoint> Endpoints { get; }

    public string? ApiKey { get; }

    public IReadOnlyList<string> HostNames { get; }

    /// <summary>Null where the page is to offer none.</summary>
    public TileSource? Tiles { get; init; } = TileSource.OpenStreetMap;

    public bool IsLoopback => Endpoints.All(endpoint => IPAddress.IsLoopback(endpoint.Address));

    /// <summary>
    /// Any site can point a name of its own at this machine, so on loopback only the machine's own names are answered.
    /// Beyond loopback its names cannot be known, unless they are listed.
    /// </summary>
    public bool Answers(string hostName) =>
        (!IsLoopback && HostNames.Count == 0)
        || HostNames.Append("localhost").Contains(hostName, StringComparer.OrdinalIgnoreCase)
        || (IPAddress.TryParse(hostName, out var address) && IPAddress.IsLoopback(address));

    private static IPEndPoint Endpoint(string url)
    {
        string spelled =
            url.Replace("//*", "//0.0.0.0", StringComparison.Ordinal).Replace("//+", "//0.0.0.0", StringComparison.Ordinal);
        if (!Uri.TryCreate(spelled, UriKind.Absolute, out var uri) || uri.Scheme is not ("http" or "https")
            || uri.PathAndQuery != "/")
            throw Error($"is not an address to listen on. Give one such as {DefaultUrl}.");
        if (uri.Scheme == "https")
            throw Error("needs a certificate. Listen on http, behind a proxy that holds one.");
        return uri.Host == "localhost" ? new(IPAddress.Loopback, uri.Port)
            : IPAddress.TryParse(uri.Host, out var address) ? new(address, uri.Port)
            : throw Error("names a host. Give localhost, one of this machine's IP addresses, or 0.0.0.0 for all of them.");

        InputException Error(string message) => new("", null, "--urls", $"{Wording.Quote(url)} {message}");
    }
}
