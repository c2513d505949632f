using System.Text.Json;
using System.Text.Json.Serialization;

namespace DripOpt.Host.Laterals;

/// <summary>The JSON of lateral and emitter answers. It is generated at build time, which spares each run the reflection.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, WriteIndented = true, NewLine = "\n", Converters =
[
    typeof(Words<Model.Laterals.LateralMeasure>), typeof(Words<Model.Laterals.FlowRegime>), typeof(Words<Model.Hydraulics.VariationClass>),
])]
[JsonSerializable(typeof(LateralDocument))]
[JsonSerializable(typeof(EmitterFitDocument))]
internal sealed partial class LateralJson : JsonSerializerContext
{
    public static string Text(LateralDocument document) => JsonSerializer.Serialize(document, Default.LateralDocument);

    public static string Text(EmitterFitDocument document) => JsonSerializer.Serialize(document, Default.EmitterFitDocument);

    internal sealed class Words<T>() : JsonStringEnumConverter<T>(JsonNamingPolicy.CamelCase)
        where T : struct, Enum;
}
