using DripOpt.Host.Input;
using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;

namespace DripOpt.Host.Cases;

/// <summary>
/// Puts a case's sections together as a farm. After an error its values may be stand-ins, but it is always whole.
/// </summary>
internal static class FarmReader
{
    private static readonly RectangleField StandIn = new(1, 1);

    public static FarmCase Read(KeyReader read, int format)
    {
        var catalog = CatalogSection.Read(read);
        var sizing = read.Find(CaseReader.SizingKey) ?? (catalog is null ? Sizing.Continuous : Sizing.Catalog);
        if (!read.Has(CaseReader.SizingKey))
            read.UsedDefault(CaseReader.SizingKey.Path, CaseReader.SizingKey.Choices[(int)sizing]);
        var offered = sizing == Sizing.Catalog && read.Has(CatalogSection.Emitters) ? catalog!.Emitters : null;

        var fields = FieldList.Readers(read);
        PresetSection.Check(read, fields);
        var land = FarmLand.Read(read, fields.Count == 0 ? [read] : fields, sizing);
        var water = WaterSection.Read(read, format, sizing, land);
        bool mayPump = water.Pump != PumpChoice.None;
        bool listsPumps = sizing == Sizing.Catalog && read.Has(CatalogSection.Pumps);
        bool practised = format == 2 && sizing == Sizing.Catalog;
        var economics = EconomicsSection.Read(mayPump ? read : read.Unlisted(), needsPrice: mayPump);
        var farm = new FarmCase
        {
            Name = read.Get(CaseReader.Name),
            Currency = read.Find(CaseReader.Currency) ?? "",
            Rules = read.Get(CaseReader.RulesKey),
            Sizing = sizing,
            Field = land?.Fields[0] ?? StandIn,
            Site = land?.Site ?? new(),
            Layout = LayoutSection.Read(read, land?.Drawn, catalog),
            Crop = CropSection.ReadCrop(Sharing("crop")),
            Soil = CropSection.ReadSoil(Sharing("soil")),
            Emitter = ReadEmitter(Sharing("emitter"), offered),
            Limits = LimitsSection.Read(Sharing("limits"), format),
            Water = water,
            Operation = OperationSection.Read(read, mayPump, hasFields: fields.Count > 0),
            Economics = TariffSection.AddTo(EconomicsSection.WithMotor(economics, mayPump ? read : read.Unlisted(), practised), read),
            Prices = PricesSection.Read(read, catalog, needsPumpPrice: mayPump && !listsPumps),
            Losses = LossesSection.Read(read, sizing == Sizing.Catalog ? catalog : null),
            Catalog = catalog,
            Practice = PracticeSection.Read(read, practised),
            Installation = InstallationSection.Read(read),
        };
        return fields.Count == 0 ? farm : farm.WithFields(
            [.. fields.Select((field, index) => ReadField(field, land?.Fields[index] ?? StandIn, format, offered))]);

        // The farm's section need not be whole where every field has its own. The farm then takes the first field's.
        KeyReader Sharing(string section) =>
            fields.Count == 0 ? read : fields.FirstOrDefault(field => !FieldList.HasOwn(field, section)) ?? fields[0];
    }

    private static FarmField ReadField(KeyReader field, Field land, int format, IReadOnlyList<CatalogEmitter>? offered)
    {
        // A name that is missing has been reported, so the field's key stands in for it.
        string name = field.Get(FieldList.Name);
        var named = new FarmField(field.Has(FieldList.Name) ? name : field.PathOf("field"), land)
        {
            Crop = IfOwn("crop", CropSection.ReadCrop(field)),
            Soil = IfOwn("soil", CropSection.ReadSoil(field)),
            Emitter = IfOwn("emitter", ReadEmitter(field, FieldList.HasOwn(field, "emitter") ? null : offered)),
            Limits = IfOwn("limits", LimitsSection.Read(field, format)),
        };
        return OperationSection.WithOwn(named, field);

        // A section is read even where it is the farm's, so that every default that this field takes is listed.
        T? IfOwn<T>(string section, T value)
            where T : class => FieldList.HasOwn(field, section) ? value : null;
    }

    /// <param name="offered">The catalogue's emitters, where they are chosen among; otherwise null.</param>
    private static Emitter ReadEmitter(KeyReader read, IReadOnlyList<CatalogEmitter>? offered) =>
        offered is [var first, ..] && !read.Has("emitter") ? first.Emitter
        : EmitterSection.Read(read, otherwisePrice: offered is null ? null : 0);
}
