using DripOpt.Model.Catalogs;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Cases;

internal sealed record CurveTooShort(string Pump) : Message
{
    public override Sentence Sentence => $"the curve of \"{Pump}\" needs at least two points, each on a row of its own.";
}

internal sealed record CurveFlowRepeats(string Pump) : Message
{
    public override Sentence Sentence => $"each point of \"{Pump}\" needs a greater flow than the one before.";
}

internal sealed record CurveRises(string Pump) : Message
{
    public override Sentence Sentence =>
        $"the head of \"{Pump}\" rises with its flow here. Leave out the points left of the curve's peak.";
}

internal sealed record CurveLacksEfficiency(string Pump) : Message
{
    public override Sentence Sentence => $"\"{Pump}\" needs an efficiency above 0 wherever it gives water.";
}

internal sealed record NoPipeFor(PipeKind Use) : Message
{
    public override Sentence Sentence =>
        $"no pipe has the use {Use.ToString().ToLowerInvariant()}. List one that suits it, with that among its uses. "
        + $"Of a workbook, only one sheet is read.";
}

internal sealed record PipeNameTaken(string? Name) : Message
{
    public override Sentence Sentence => $"each pipe and dripline needs a name of its own; \"{Name}\" is not one.";
}

internal sealed record FitsNoPipe(string Fitting, string Pipe) : Message
{
    public override Sentence Sentence =>
        $"\"{Fitting}\" fits \"{Pipe}\", which is not a pipe in the catalogue. Use the pipe's exact name.";
}

internal sealed record NoFilterSuits : Message
{
    public override Sentence Sentence => $"has no filter that is {CatalogFilter.CoarsestUm} µm or finer and loses no more than "
        + $"losses.controlHead allows. List one, or raise that loss.";
}
