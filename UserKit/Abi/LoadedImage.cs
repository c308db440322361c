using System.Runtime;
using System.Runtime.CompilerServices;
using CosmosKernel.Abi.Elf;

namespace CosmosKernel.Abi;

/// <summary>The kernel or program that this code is linked into.</summary>
internal static unsafe class LoadedImage
{
    public static ReadOnlySpan<ProgramHeader> Segments => ElfHeader.Segments((ElfHeader*)Start());

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "image_start_address")]
    public static extern ulong Start();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "image_end_address")]
    public static extern ulong End();

    public static bool Contains(ulong address) => address >= Start() && address < End();
}
