namespace DripOpt.Model.Simulation;

/// <summary>
/// A tree of links with water drawn at their ends. With no loops, two sweeps give the heads for any draws, and two more
/// solve Newton's equations. A link comes after its parent, and heads are total heads.
/// </summary>
internal sealed class PipeTree(int capacity)
{
    public const int Root = -1;

    private readonly Link[] _links = new Link[capacity];

    public int Count { get; private set; }

    public ref Link this[int link] => ref _links[link];

    public int AddPipe(int parent, PipeLaw pipe, double lengthM, double minorK)
    {
        _links[Count] = new() { Parent = parent, Pipe = pipe, LengthM = lengthM, MinorK = minorK };
        return Count++;
    }

    /// <param name="lossM">By flow, and never falling. A pump's is negative.</param>
    public int AddDevice(int parent, Func<double, double> lossM)
    {
        _links[Count] = new() { Parent = parent, Device = lossM };
        return Count++;
    }

    /// <summary>Copies in another tree, hung from one of these links. Returns the index of its first link.</summary>
    public int Graft(int parent, PipeTree other)
    {
        int first = Count;
        for (int i = 0; i < other.Count; i++, Count++)
        {
            _links[Count] = other[i];
            _links[Count].Parent = other[i].Parent == Root ? parent : first + other[i].Parent;
        }
        return first;
    }

    /// <summary>Readies the tree for new draws, which go in <see cref="Link.FlowM3h"/>.</summary>
    public void Clear()
    {
        for (int i = 0; i < Count; i++)
        {
            ref var link = ref _links[i];
            (link.FlowM3h, link.Conductance, link.FlowChangeM3h) = (0, 0, 0);
        }
    }

    /// <summary>Turns the draws into each link's flow, head and resistance.</summary>
    public void Carry(double rootHeadM)
    {
        var links = _links;
        for (int i = Count - 1; i > 0; i--)
            links[links[i].Parent].FlowM3h += links[i].FlowM3h;
        for (int i = 0; i < Count; i++)
        {
            ref var link = ref links[i];
            double lossM = link.Pipe is { } pipe
                ? pipe.LossM(link.FlowM3h, link.LengthM, link.MinorK, out link.Resistance)
                : DeviceLossM(ref link);
            link.HeadM = (i == 0 ? rootHeadM : links[link.Parent].HeadM) - lossM - link.ExtraLossM;
        }
    }

    /// <summary>
    /// Each draw is to change by FlowChange + Conductance·(its head's change). This folds those lines toward the root, so
    /// that each link's line is for all that it feeds, in terms of the head at its start.
    /// </summary>
    public void Fold()
    {
        var links = _links;
        for (int i = Count - 1; i >= 0; i--)
        {
            ref var link = ref links[i];
            double share = 1 / (1 + link.Conductance * link.Resistance);
            link.Conductance *= share;
            link.FlowChangeM3h *= share;
            if (i == 0)
                break;
            links[link.Parent].Conductance += link.Conductance;
            links[link.Parent].FlowChangeM3h += link.FlowChangeM3h;
        }
    }

    /// <summary>After <see cref="Fold"/>, gives each link's change of flow and of head.</summary>
    public void Unfold(double rootChangeM)
    {
        var links = _links;
        for (int i = 0; i < Count; i++)
        {
            ref var link = ref links[i];
            double startChangeM = i == 0 ? rootChangeM : links[link.Parent].HeadChangeM;
            link.FlowChangeM3h += link.Conductance * startChangeM;
            link.HeadChangeM = startChangeM - link.Resistance * link.FlowChangeM3h;
        }
    }

    private static double DeviceLossM(ref Link link)
    {
        double lossM = link.Device!(link.FlowM3h), stepM3h = 1e-7 * link.FlowM3h + 1e-9;
        link.Resistance = Math.Max(0, (link.Device(link.FlowM3h + stepM3h) - lossM) / stepM3h);
        return lossM;
    }

    /// <summary>A pipe or a device. Only the first hangs from the root.</summary>
    internal struct Link
    {
        public int Parent;
        public PipeLaw? Pipe;
        public Func<double, double>? Device;
        public double LengthM, MinorK;

        /// <summary>What a throttling regulator takes on top of its own loss.</summary>
        public double ExtraLossM;

        public double FlowM3h;

        /// <summary>At its end.</summary>
        public double HeadM;

        /// <summary>The loss's derivative by the flow.</summary>
        public double Resistance;

        public double Conductance, FlowChangeM3h, HeadChangeM;
    }
}
