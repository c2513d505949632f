using DripOpt.Model.Hydraulics;
using DripOpt.Model.Problems;
using DripOpt.Model.Simulation;

namespace DripOpt.Model.Checking;

/// <summary>Sums up how emitters water.</summary>
internal static class EmitterSums
{
    /// <summary>Of some subunits of one field, which have so many emitters between them.</summary>
    public static EmitterFigures Of(FieldProblem field, IReadOnlyList<SubunitFlow> flows, long count)
    {
        double minM = flows.Count == 0 ? 0 : flows[0].MinHeadM, maxM = minM, sumM = 0, flowM3h = 0, deviationM3h = 0;
        foreach (var flow in flows)
        {
            (minM, maxM) = (Math.Min(minM, flow.MinHeadM), Math.Max(maxM, flow.MaxHeadM));
            (sumM, flowM3h, deviationM3h) = (sumM + flow.SumHeadM, flowM3h + flow.FlowM3h, deviationM3h + flow.DeviationM3h);
        }

        // Flow rises with head. Rounding must not put the mean outside its ends.
        var emitter = field.Emitter;
        double meanLph = 1000 * flowM3h / Math.Max(1, count);
        var flowLph = new Spread(Math.Min(meanLph, emitter.FlowLphAt(minM)), meanLph, Math.Max(meanLph, emitter.FlowLphAt(maxM)));
        return new()
        {
            Count = count,
            HeadM = new(minM, sumM / Math.Max(1, count), maxM),
            FlowLph = flowLph,
            EmissionUniformity = Uniformity.Emission(emitter.Variation, field.Crop.EmittersPerPlant, flowLph.Min, meanLph),
            ChristiansenUniformity = Uniformity.Christiansen(deviationM3h, flowM3h),
        };
    }

    /// <summary>
    /// Of fields that run together. Their emitters are meant to differ, so the uniformities are the worst field's.
    /// </summary>
    public static EmitterFigures Together(IReadOnlyList<EmitterFigures> fields)
    {
        if (fields is [var only])
            return only;
        long count = fields.Sum(one => one.Count);
        return new()
        {
            Count = count,
            HeadM = Over(one => one.HeadM),
            FlowLph = Over(one => one.FlowLph),
            EmissionUniformity = fields.Min(one => one.EmissionUniformity),
            ChristiansenUniformity = fields.Min(one => one.ChristiansenUniformity),
            WorstFieldVariation = fields.Max(one => one.FlowVariation),
        };

        Spread Over(Func<EmitterFigures, Spread> spread) => new(fields.Min(one => spread(one).Min),
            fields.Sum(one => spread(one).Mean * one.Count) / count, fields.Max(one => spread(one).Max));
    }
}
