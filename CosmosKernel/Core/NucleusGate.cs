using System.Runtime.InteropServices;
using CosmosKernel.Abi;

namespace CosmosKernel.Core;

/// <summary>Managed code enters the nucleus only here. It is a P/Invoke, so no collection waits for a thread inside.</summary>
internal static unsafe partial class NucleusGate
{
    /// <summary>The library name of every symbol that is linked into the kernel.</summary>
    public const string Library = "*";

    /// <summary>A call that finds no memory is made once more, after the kernel has given back the RAM of its garbage.</summary>
    public static long Call(NucleusCall call, long first = 0, long second = 0, long third = 0, long fourth = 0, long fifth = 0)
    {
        long result = CallOnce(call, first, second, third, fourth, fifth);
        bool triesAgain = result == (long)NucleusError.OutOfMemory && CallOnce(NucleusCall.ReclaimMemory) > 0;
        return triesAgain ? CallOnce(call, first, second, third, fourth, fifth) : result;
    }

    public static long Call(DriverCall call, long first = 0, long second = 0, long third = 0, long fourth = 0) =>
        Call((NucleusCall)call, first, second, third, fourth);

    public static long Call(ProcessCall call, long first = 0, long second = 0, long third = 0, long fourth = 0) =>
        Call((NucleusCall)call, first, second, third, fourth);

    /// <summary>Returns a call's result, or throws an exception that says what was attempted and why it failed.</summary>
    public static long Check(long result, string attempt) => (NucleusError)result switch
    {
        >= 0 => result,
        NucleusError.OutOfMemory => throw new InsufficientMemoryException($"Cannot {attempt}: out of memory."),
        NucleusError.InvalidArgument => throw new ArgumentException($"Cannot {attempt}: a value is out of range."),
        NucleusError.NotFound => throw new InvalidOperationException($"Cannot {attempt}: it does not exist."),
        NucleusError.Conflict => throw new InvalidOperationException($"Cannot {attempt}: it is in use with other settings."),
        NucleusError.LimitReached => throw new InvalidOperationException($"Cannot {attempt}: there are too many already."),
        NucleusError error => throw new InvalidOperationException($"Cannot {attempt}: {error}."),
    };

    public static T[] Read<T>(StatisticsKind kind)
        where T : unmanaged
    {
        T[] records = new T[1];
        while (true)
        {
            int count;
            fixed (T* buffer = records)
            {
                long size = (long)records.Length * sizeof(T);
                count = (int)Check(Call(NucleusCall.ReadStatistics, (long)kind, (long)buffer, size), "read statistics");
            }

            if (count <= records.Length)
            {
                return records[..count];
            }

            records = new T[count * 2];
        }
    }

    [LibraryImport(Library, EntryPoint = "nucleus_call")]
    private static partial long CallOnce(
        NucleusCall call, long first = 0, long second = 0, long third = 0, long fourth = 0, long fifth = 0);
}
