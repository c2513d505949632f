namespace DripOpt.Host.Input;

/// <summary>Gathers errors, so that a user sees all of them at once.</summary>
internal sealed class ErrorList
{
    private readonly List<InputError> _errors = [];

    public int Count { get; private set; }

    public bool IsFull => Count > InputLimits.Errors;

    public void Add(InputError error)
    {
        if (_errors.Contains(error))
            return;
        if (++Count <= InputLimits.Errors)
            _errors.Add(error);
    }

    /// <summary>Runs a step that may throw <see cref="InputException"/>, keeping its errors for later.</summary>
    public T? Try<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (InputException bad)
        {
            foreach (var error in bad.Errors)
                Add(error);
            return default;
        }
    }

    public void ThrowIfAny()
    {
        if (Count == 0)
            return;
        var sorted = _errors.GroupBy(error => error.File).SelectMany(file => file.OrderBy(error => error.Line ?? int.MaxValue));
        throw new InputException([.. IsFull ? sorted.Append(new("", null, "", "There are more errors; mend these first.")) : sorted]);
    }
}
