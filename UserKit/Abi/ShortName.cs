using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace CosmosKernel.Abi;

/// <summary>A name in UTF-8, cut to a fixed size and padded with zeros.</summary>
[InlineArray(Capacity)]
internal struct ShortName
{
    public const int Capacity = 32;

    private byte _first;

    [UnscopedRef]
    public readonly ReadOnlySpan<byte> Text
    {
        get
        {
            int length = 0;
            while (length < Capacity && this[length] != 0)
            {
                length++;
            }

            return this[..length];
        }
    }

    public static ShortName From(ReadOnlySpan<byte> text)
    {
        ShortName name = default;
        text[..Math.Min(text.Length, Capacity)].CopyTo(name);
        return name;
    }
}
