using System.Runtime.CompilerServices;

namespace CosmosKernel.Abi;

/// <summary>
/// Reads and writes a memory-mapped register at exactly its width. These must not be inlined: the compiler narrows even a volatile
/// access when only some of its bits are used, and devices answer a narrower access differently or not at all.
/// </summary>
internal static unsafe class DeviceRegister
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static T Read<T>(void* register)
        where T : unmanaged => *(T*)register;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Write<T>(void* register, T value)
        where T : unmanaged => *(T*)register = value;
}
