using System.Text;
using System.Text.Json;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Tests.Input;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Tests.Cases;

/// <summary>Small format 2 cases that carry their files inline.</summary>
internal static class WholeFarms
{
    private const string Catalog = """
        catalog:
          pipes: [{name: PE, use: lateral riser manifold auxiliary submain main, bore: 28 mm, rating: 6 bar, price: 0.5 per m}]

        """;

    /// <summary>One rectangle on a river, with every price.</summary>
    public const string Plot = """
        format: 2
        field: {length: 100 m, width: 50 m}
        crop: {emitterSpacing: 0.5 m, lateralSpacing: 2 m, referenceEt: 6 mm/day}
        emitter: {flow: 2 L/h, pressure: 1 bar, price: 0.05}
        water: {availableFlow: 30 m3/h}
        economics: {energyPrice: 0.2}
        prices: {pumpPerHorsepower: 200, regulator: 100, controlHead: {fixed: 500}}

        """ + Catalog;

    /// <summary>Two rectangles side by side, 10 m apart.</summary>
    public const string Pair = """
        format: 2
        fields:
          - {name: West, length: 100 m, width: 50 m, corner: {x: 0 m, y: 0 m}}
          - name: East
            outline: [{x: 110 m, y: 0 m}, {x: 190 m, y: 0 m}, {x: 190 m, y: 50 m}, {x: 110 m, y: 50 m}]
        crop: {emitterSpacing: 0.5 m, lateralSpacing: 2 m, referenceEt: 6 mm/day}
        emitter: {flow: 2 L/h, pressure: 1 bar, price: 0.05}
        water: {availableFlow: 30 m3/h, location: {x: 105 m, y: 0 m}}
        economics: {energyPrice: 0.2}
        prices: {pumpPerHorsepower: 200, regulator: 100, controlHead: {fixed: 500}}

        """ + Catalog;

    /// <summary>The pair, with nearly every key that format 2 adds.</summary>
    public static string Everything { get; } = Pair
        .East("crop: {type: almonds, rowSpacing: 6 m, lateralsPerRow: 2, lateralGap: 1.5 m}", "soil: {type: loam}",
            "emitter: {flow: 4 L/h}", "limits: {uniformity: 85 %}", "operation: {leaching: 10 %}")
        .Edit("30 m3/h,",
        "30 m3/h, lift: 9 m, drawdown: 3 m, leastLift: 5 m, from: 20:00, to: 6 am, headWorks: {x: 105 m, y: 9 m},")
        .Edit("0.2}", "0.2, demandCharge: 40, tariff: [{from: 22:00, to: \"8:00\", price: 0.1}]}") + """
        site:
          keepOut: [{x: 20 m, y: 20 m}, {x: 30 m, y: 20 m}, {x: 30 m, y: 30 m}]
          lanes: [{x: 105 m, y: 0 m}, {x: 105 m, y: 60 m}]

        """;

    /// <summary>The case with more keys in the field East.</summary>
    public static string East(this string farm, params string[] keys) =>
        farm.Edit("  - name: East\n", "  - name: East\n" + string.Concat(keys.Select(key => $"    {key}\n")));

    /// <summary>The pair with other fields, and a source that is not placed.</summary>
    public static string Of(params string[] fields) =>
        $"format: 2\nfields:\n{string.Concat(fields.Select(field => $"  - {{{field}}}\n"))}"
        + Pair[Pair.IndexOf("crop:", StringComparison.Ordinal)..].Edit(", location: {x: 105 m, y: 0 m}", "");

    public static string Inline(string name, string text) => JsonSerializer.Serialize(new { fileName = name, text });

    public static LoadedCase Read(this string farm) => CaseReader.ReadText(farm);

    public static InputError Fails(this string farm) => Samples.Error(() => CaseReader.ReadText(farm));

    public static string? Default(this LoadedCase loaded, string key) =>
        loaded.Defaults.SingleOrDefault(used => used.Key == key)?.Value;

    public static string[] Said(this LoadedCase loaded) => [.. loaded.Warnings.Select(warning => warning.ToString())];

    /// <summary>Reopens the case as a saved design has it, and holds every figure and point to be the same.</summary>
    public static void AssertReopens(this LoadedCase loaded)
    {
        var (before, after) = (loaded.Farm, CaseReader.ReadText(loaded.PortableJson()).Farm);
        Samples.AssertAlike(before, after);
        Samples.AssertAlike(Shapes(before), Shapes(after));

        static object[] Shapes(FarmCase farm) =>
            [.. farm.Fields.Select(object (named) => named.Field), farm.Field, farm.Field.Terrain];
    }

    public static PlanPoint Southwest(this Field field) =>
        new(field.Boundary[0].Shell.Min(point => point.XM), field.Boundary[0].Shell.Min(point => point.YM));

    /// <summary>A dBASE III table with a column AREA of 4 bytes, and a column NAME of 10.</summary>
    public static byte[] Dbf(params string[] names)
    {
        byte[] header = new byte[97];
        (header[0], header[4], header[8], header[10], header[96]) = (3, (byte)names.Length, 97, 15, 13);
        Encoding.ASCII.GetBytes("AREA").CopyTo(header, 32);
        Encoding.ASCII.GetBytes("NAME").CopyTo(header, 64);
        (header[43], header[48], header[75], header[80]) = ((byte)'N', 4, (byte)'C', 10);
        return [.. header, .. names.SelectMany(name => Encoding.Latin1.GetBytes($"   12{name,-10}"))];
    }
}
