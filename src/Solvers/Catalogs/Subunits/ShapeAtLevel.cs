using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Catalogs.Subunits;

/// <summary>A shape's trade-off at one flow level: bounds that are quick to find, and the exact front.</summary>
internal sealed class ShapeAtLevel
{
    private readonly SearchSpace _space;
    private readonly WorkMeter _work;
    private readonly Parts[] _parts;
    private readonly Lazy<SubunitFront> _fromHere, _here, _exact;

    public ShapeAtLevel(SearchSpace space, SubunitShape shape, FlowLevel level, WorkMeter work)
    {
        (_space, _work) = (space, work);
        _parts = [.. shape.Placed.Select(placed => new Parts(space, placed, level))];
        work.Add(_parts.Sum(parts => 20_000L + 12 * parts.Placed.Manifold.Rows * (parts.Manifolds.Length + 30)));
        _exact = new(() => new(space, _parts.SelectMany(Solve)));

        // Compensating emitters are solved exactly in one pass, and need more head at each higher level.
        bool compensates = space.Farm.Emitter.Compensates;
        _fromHere = compensates ? _exact : new(() => Relax(_ => true));
        bool allUniform = _parts.All(parts => parts.Rows.All(rows => rows.Fed.Uniform));
        _here = compensates || allUniform ? _fromHere : new(() => Relax(rows => rows.Uniform));
    }

    /// <summary>No option at this level or a higher one beats this front, at any price of head.</summary>
    public SubunitFront BoundFromHere => _fromHere.Value;

    /// <summary>No option at this level beats this front, at any price of head.</summary>
    public SubunitFront BoundHere => _here.Value;

    public SubunitFront Exact => _exact.Value;

    /// <summary>One option with the central placement, or null if it breaks a limit.</summary>
    public SubunitOption? Central(PipeChoice lateral, PipeChoice riser, PipeChoice manifold, PipeChoice auxiliary)
    {
        var parts = _parts[0];
        long solved = 0;
        var profile = parts.Placed.Profiles[Array.IndexOf(_space.Manifolds, manifold)];
        var rows = parts.Rows.FirstOrDefault(rows => rows.Fed.Lateral == lateral && rows.Riser == riser);
        return rows?.Fed.InletHeadM(riser, profile.Pipes, ref solved) is { } inletM
            ? Option(new(parts.Placed, lateral, riser, profile), rows.Cost + profile.Cost, inletM, parts.Feeds.First(feed => feed.Pipe == auxiliary))
            : null;
    }

    private static SubunitOption? Option(SubunitPipes pipes, double cost, double inletM, Feed feed)
    {
        double settingM = inletM + feed.ToSettingM;
        bool rated = Rated(PipeKind.Lateral, pipes.Lateral.RatingM) && Rated(PipeKind.Riser, pipes.Riser.RatingM)
            && Rated(PipeKind.Manifold, pipes.Manifold.RatingM) && Rated(PipeKind.Auxiliary, feed.Pipe.RatingM);
        return rated && settingM > 0 ? new(cost + feed.Cost, inletM + feed.HeadM, pipes, feed.Pipe, settingM) : null;

        bool Rated(PipeKind kind, double ratingM) => settingM + pipes.Placed.FallM(kind) <= ratingM;
    }

    private static SubunitOption[] Hull(IEnumerable<SubunitOption> options) => LowerHull.Of(options, option => option.HeadM, option => option.Cost);

    // The hull of all sums of one from each: walk both, always taking the steeper saving next.
    private static SubunitOption[] Sum(SubunitOption[] one, SubunitOption[] other)
    {
        var sums = new SubunitOption[one.Length == 0 || other.Length == 0 ? 0 : one.Length + other.Length - 1];
        for (int i = 0, j = 0; i + j < sums.Length;)
        {
            sums[i + j] = new(one[i].Cost + other[j].Cost, one[i].HeadM + other[j].HeadM);
            if (Slope(one, i) < Slope(other, j))
                i++;
            else
                j++;
        }
        return sums;

        static double Slope(SubunitOption[] hull, int at) =>
            at + 1 == hull.Length ? 1 : (hull[at + 1].Cost - hull[at].Cost) / (hull[at + 1].HeadM - hull[at].HeadM);
    }

    private SubunitFront Relax(Func<FedRows, bool> keep) => new(_space, Hull(_parts.SelectMany(parts => Sum(
        Sum(Hull(parts.Rows.Where(rows => keep(rows.Fed)).Select(rows => new SubunitOption(rows.Cost, rows.LeastHeadM))),
            Hull(parts.Manifolds.Select(manifold => new SubunitOption(manifold.Profile.Cost, manifold.LeastLossM)))),
        Hull(parts.Feeds.Select(feed => new SubunitOption(feed.Cost, feed.HeadM)))))));

    // From the cheapest up, a set of pipes is worth solving only if it might need less head than all before it.
    private List<SubunitOption> Solve(Parts parts)
    {
        var sets = (from rows in parts.Rows
                    where rows.Fed.Uniform
                    from manifold in parts.Manifolds
                    where _space.ManifoldFeeds(manifold.Profile.Narrowest, rows.Riser)
                    select new Set(rows, manifold)).ToArray();
        Array.Sort([.. sets.Select(set => set.Cost)], sets);

        var options = new List<SubunitOption>();
        var feeds = parts.Feeds;
        double[] lowestM = [.. feeds.Select(_ => double.PositiveInfinity)];
        long rowsSolved = 0;
        foreach (var set in sets)
        {
            var (rows, (profile, leastLossM, firstFeed)) = set;
            bool promising = false;
            for (int feed = firstFeed; feed < feeds.Length && !promising; feed++)
                promising = rows.LeastHeadM + leastLossM < lowestM[feed];
            if (!promising || rows.Fed.InletHeadM(rows.Riser, profile.Pipes, ref rowsSolved) is not { } inletM)
                continue;
            var pipes = new SubunitPipes(parts.Placed, rows.Fed.Lateral, rows.Riser, profile);
            for (int feed = firstFeed; feed < feeds.Length; feed++)
            {
                if (inletM < lowestM[feed] && Option(pipes, set.Cost, inletM, feeds[feed]) is { } option)
                {
                    lowestM[feed] = inletM;
                    options.Add(option);
                }
            }
        }
        _work.Add(25 * rowsSolved + 100 * sets.Length + 400 * options.Count);
        return options;
    }

    private sealed record RowsPart(FedRows Fed, PipeChoice Riser, double Cost, double LeastHeadM);

    /// <param name="LeastLossM">The mean over emitters, with each giving the least flow that uniformity allows.</param>
    /// <param name="FirstFeed">The narrowest auxiliary that may feed it.</param>
    private sealed record ManifoldPart(ManifoldProfile Profile, double LeastLossM, int FirstFeed);

    /// <summary>An auxiliary with its valve: what it adds to the inlet's head for the setting, and for the supply.</summary>
    private sealed record Feed(PipeChoice Pipe, double Cost, double ToSettingM, double HeadM);

    private readonly record struct Set(RowsPart Rows, ManifoldPart Manifold)
    {
        public double Cost => Rows.Cost + Manifold.Profile.Cost;
    }

    /// <summary>A placement's three parts, whose costs and least heads add up.</summary>
    private sealed class Parts
    {
        public Parts(SearchSpace space, PlacedShape placed, FlowLevel level)
        {
            Placed = placed;
            int emitters = placed.Placement.Emitters;
            double flowM3h = level.FlowM3h(emitters), leastM3h = space.Farm.Emitter.FlowLphAt(level.LeastHeadM) / 1000;
            Rows = [.. from fed in space.Laterals.Select((_, lateral) => new FedRows(space, placed, lateral, level))
                       where fed.InRange
                       from riser in space.Risers
                       where space.RiserFeeds(riser, fed.Lateral)
                       select new RowsPart(fed, riser, placed.RowsCost(fed.Lateral, riser), fed.LeastInletHeadM(riser))];
            Manifolds = [.. placed.Profiles.Select(profile => new ManifoldPart(
                profile, LeastLossM(profile), Array.FindIndex(space.Auxiliaries, pipe => space.AuxiliaryFeeds(pipe, profile.Widest))))];
            Feeds = [.. space.Auxiliaries.Select(pipe =>
            {
                double toSettingM = placed.InletRiseM + pipe.Law.LossM(flowM3h, placed.Placement.AuxiliaryLengthM, Tee.Split);
                double valveM = space.Farm.Losses.Regulator.HeadM(flowM3h) + pipe.Law.LossM(flowM3h, 0, Tee.Branch);
                return new Feed(pipe, placed.AuxiliaryCost(space, pipe), toSettingM, toSettingM + valveM);
            })];

            double LeastLossM(ManifoldProfile profile)
            {
                double sum = 0;
                double[] beyond = placed.Manifold.EmittersBeyond;
                for (int row = 0; row < beyond.Length; row++)
                    sum += beyond[row] * profile.Pipes[row].Law.LossM(beyond[row] * leastM3h, placed.Manifold.LengthsM[row]);
                return sum / emitters;
            }
        }

        public PlacedShape Placed { get; }
        public RowsPart[] Rows { get; }
        public ManifoldPart[] Manifolds { get; }
        public Feed[] Feeds { get; }
    }
}
