using Mono.Cecil;

namespace CosmosKernel.Builder.Checking;

/// <summary>
/// The parts of the class library that neither allocate nor need the runtime to have started.
/// A member that takes or returns an object is refused even if it is listed.
/// </summary>
internal static class AllowedLibrary
{
    private static readonly HashSet<string> WholeTypes =
    [
        "System.Span`1", "System.ReadOnlySpan`1", "System.Span`1/Enumerator", "System.ReadOnlySpan`1/Enumerator", "System.Index", "System.Range",
        "System.Byte", "System.SByte", "System.Int16", "System.UInt16", "System.Int32", "System.UInt32", "System.Int64", "System.UInt64",
        "System.Int128", "System.UInt128", "System.IntPtr", "System.UIntPtr", "System.Single", "System.Double",
        "System.BitConverter", "System.Math", "System.MathF", "System.Numerics.BitOperations", "System.Buffers.Binary.BinaryPrimitives",
        "System.Runtime.CompilerServices.Unsafe", "System.Runtime.InteropServices.MemoryMarshal",
        "System.Threading.Interlocked", "System.Threading.Volatile",
    ];

    /// <summary>Text needs a culture, which is an object; the rest call into the runtime.</summary>
    private static readonly HashSet<string> Exceptions = ["Parse", "TryParse", "TryFormat", "GetHashCode", "MemoryBarrierProcessWide"];

    private static readonly Dictionary<string, string[]> Members = new()
    {
        ["System.Nullable`1"] = [".ctor", "get_HasValue", "get_Value", "GetValueOrDefault"],
        ["System.Runtime.CompilerServices.RuntimeHelpers"] = ["CreateSpan", "IsReferenceOrContainsReferences"],
        ["System.MemoryExtensions"] =
        [
            "CommonPrefixLength", "Contains", "ContainsAnyExcept", "Count", "EndsWith", "IndexOf", "IndexOfAnyExcept", "LastIndexOf",
            "LastIndexOfAnyExcept", "Overlaps", "Reverse", "SequenceCompareTo", "SequenceEqual", "StartsWith",
        ],
    };

    public static bool Allows(MethodReference method)
    {
        string type = method.DeclaringType.GetElementType().FullName;
        return (WholeTypes.Contains(type) && !Exceptions.Contains(method.Name))
            || (Members.TryGetValue(type, out string[]? names) && names.Contains(method.Name))
            || type.StartsWith("System.Runtime.Intrinsics.", StringComparison.Ordinal)
            || (type == "System.Char" && method.Name.StartsWith("IsAscii", StringComparison.Ordinal))
            || (type.StartsWith("System.ValueTuple`", StringComparison.Ordinal) && method.Name == ".ctor");
    }

    /// <summary>The compiler turns these static fields into constants.</summary>
    public static bool Allows(FieldReference field) => (field.DeclaringType.FullName, field.Name)
        is ("System.IntPtr" or "System.UIntPtr", "Zero") or ("System.BitConverter", "IsLittleEndian");
}
