using System.Text;

namespace DripOpt.Host.Output;

/// <summary>A file to hand over, made in memory.</summary>
internal sealed record OutputFile(string Name, ReadOnlyMemory<byte> Content)
{
    public static OutputFile Text(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));
}
