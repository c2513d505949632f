using DripOpt.Host.Input;
using Microsoft.Net.Http.Headers;

namespace DripOpt.Host.Service.Work;

/// <summary>A request's document and query. Parameters are read as keys are, with the same units and messages.</summary>
internal sealed class Posted(HttpRequest request, ReadOnlyMemory<byte> body)
{
    public const string TimeLimitName = "timeLimit";

    private static readonly NumberKey TimeLimitKey = new(TimeLimitName, "", "", Dimension.Seconds, 0.001, 1e6) { Example = "30" };
    private static readonly string[] YamlTypes = ["application/yaml", "application/x-yaml", "text/yaml"];

    private readonly HashSet<string> _known = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Set when the client has gone, and nobody will read an answer.</summary>
    public CancellationToken Abandoned { get; } = request.HttpContext.RequestAborted;

    /// <param name="name">What errors call it.</param>
    public InputFile File(string name) => MediaTypeHeaderValue.TryParse(request.ContentType, out var type) switch
    {
        true when type.MediaType.Equals("application/json", StringComparison.OrdinalIgnoreCase) => new($"{name}.json", body),
        true when YamlTypes.Contains(type.MediaType.Value, StringComparer.OrdinalIgnoreCase) => new($"{name}.yaml", body),
        _ => throw new Refusal(415, "Send the body with Content-Type application/json or application/yaml."),
    };

    public IEnumerable<string> All(string name)
    {
        _known.Add(name);
        return request.Query[name].OfType<string>();
    }

    /// <summary>Null where the parameter is not given.</summary>
    public T? Find<T>(Key<T> key)
        where T : struct => All(key.Path).ToArray() switch
        {
            [] => null,
            [var text] => key.Parse(text, out var value) is { } problem ? throw Error(key.Path, problem) : value,
            _ => throw Error(key.Path, "is given twice. Keep one."),
        };

    public TimeSpan TimeLimit(TimeSpan most) => Find(TimeLimitKey) switch
    {
        null => most,
        { } seconds when seconds <= most.TotalSeconds => TimeSpan.FromSeconds(seconds),
        _ => throw Error(TimeLimitName, $"is over this service's limit of {most.TotalSeconds:0.###} s."),
    };

    /// <summary>Call it last: a parameter that nothing asked for would be ignored without a word.</summary>
    public void RefuseUnknownParameters()
    {
        if (request.Query.Keys.FirstOrDefault(name => !_known.Contains(name)) is { } unknown)
            throw Error(Wording.Shorten(unknown), $"is not a parameter of this route, which takes {Wording.Or(_known)}.");
    }

    public static InputException Error(string key, string message) => new("", null, key, message);
}
