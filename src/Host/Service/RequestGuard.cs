using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Authorization;

namespace DripOpt.Host.Service;

/// <summary>Turns away other sites' pages and callers without the key, and tells browsers what our own page may do.</summary>
internal sealed class RequestGuard(ServiceAccess access)
{
    // Charts and plans carry style attributes. Nothing else is inline, and only map tiles come from elsewhere.
    private readonly string _contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; style-src-attr 'unsafe-inline'; "
        + $"img-src 'self' data:{(access.Tiles is { } tiles ? $" {tiles.Origin}" : "")}; "
        + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        headers.ContentSecurityPolicy = _contentPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";

        if (!access.Answers(request.Host.Host))
            throw new Refusal(403, "The Host header is not a name of this service. Behind a proxy, start it with --allow-host.");
        if (request.Headers.Origin is { Count: > 0 } origin && !IsOwn(origin.ToString(), request.Host))
            throw new Refusal(403, "The Origin header is another site's. Only the service's own page may call it from a browser.");
        if (access.ApiKey is { } key && context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is null
            && !Carries(request, key))
        {
            headers.WWWAuthenticate = "Bearer";
            throw new Refusal(401, "This service needs its API key, in the header \"Authorization: Bearer KEY\".");
        }
        return next(context);
    }

    // Either scheme, since a proxy may have taken TLS off.
    private static bool IsOwn(string origin, HostString host) =>
        new[] { $"http://{host}", $"https://{host}" }.Contains(origin, StringComparer.OrdinalIgnoreCase);

    private static bool Carries(HttpRequest request, string key) =>
        request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries) is [var scheme, var given]
        && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
        && CryptographicOperations.FixedTimeEquals(Digest(given), Digest(key));

    private static byte[] Digest(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}
