using DripOpt.Model.Messages;
using static DripOpt.Model.Messages.Quantity;

namespace DripOpt.Model.Catalogs;

internal sealed record CurveIsExtended(string Pump, double FirstFlowM3h, double ShutOffHeadM) : Message
{
    public override Sentence Sentence => Sentence.Join(" ",
    [
        $"The curve of \"{Pump}\" starts at {Flow(FirstFlowM3h):0.#}, so its head against closed valves is not known.",
        $"Pipes are rated for an estimate of {Head(ShutOffHeadM):0.#}, which errs high. Add the maker's row for zero flow.",
    ]);
}
