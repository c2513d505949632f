using DripOpt.Model.Messages;
using static DripOpt.Model.Messages.Quantity;

namespace DripOpt.Model.Simulation;

internal sealed record NoSettingFound(int Emitters, double MeanFlowLph) : Message
{
    public override Sentence Sentence =>
        $"No regulator setting was found that gives a subunit of {Emitters} emitters a mean flow of {EmitterFlow(MeanFlowLph)}.";
}
