using System.Text.Encodings.Web;
using System.Text.Json;

namespace DripOpt.Host.Service;

/// <summary>The body of an answer, whole and in UTF-8.</summary>
internal readonly record struct Reply(ReadOnlyMemory<byte> Body)
{
    // It is sent as JSON with nosniff and never set in a page, so quotes and units may stay readable.
    private static readonly JsonSerializerOptions Options =
        new(JsonSerializerDefaults.Web) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static Reply Of<T>(T value) => new(JsonSerializer.SerializeToUtf8Bytes(value, Options));

    public async Task SendAsync(HttpResponse response, string contentType = "application/json")
    {
        (response.ContentType, response.ContentLength) = (contentType, Body.Length);
        await response.Body.WriteAsync(Body, response.HttpContext.RequestAborted);
    }
}
