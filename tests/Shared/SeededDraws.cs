using CsCheck;

namespace DripOpt.Testing;

/// <summary>CsCheck's own seed fixes only a property's first draw. This fixes them all, so a test fails always or never.</summary>
internal static class SeededDraws
{
    /// <summary>Sample it on one thread.</summary>
    public static Gen<T> Seeded<T>(this Gen<T> values) => new FromOwnStream<T>(values);

    private sealed class FromOwnStream<T>(Gen<T> values) : Gen<T>
    {
        private readonly PCG _stream = new(1, 0x9E3779B97F4A7C15);

        public override T Generate(PCG pcg, Size? min, out Size size) => values.Generate(_stream, min, out size);
    }
}
