using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using DripOpt.Host.Output;

namespace DripOpt.Host.Laterals;

/// <summary>The JSON of lateral and emitter answers. It is generated at build time, which spares each run the reflection.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, Converters =
[
    typeof(Words<Model.Laterals.LateralMeasure>), typeof(Words<Model.Laterals.FlowRegime>),
    typeof(Words<Model.Hydraulics.VariationClass>),
])]
[JsonSerializable(typeof(LateralDocument))]
[JsonSerializable(typeof(EmitterFitDocument))]
internal sealed partial class LateralJson : JsonSerializerContext
{
    public static string Text<T>(T document) =>
        Encoding.UTF8.GetString(JsonText.Write(json => JsonSerializer.Serialize(json, document, typeof(T), Default)).Span);

    internal sealed class Words<T>() : JsonStringEnumConverter<T>(JsonNamingPolicy.CamelCase)
        where T : struct, Enum;
}
