using System.Runtime.InteropServices;
using CosmosKernel.Abi.Elf;

namespace CosmosKernel.Runtime.Threading;

/// <summary>
/// What FS points to, with the thread's static TLS just below it (variant II of the ELF TLS ABI). Both live in the first frame of the
/// thread's stack, and so go when it goes.
/// </summary>
[StructLayout(LayoutKind.Explicit)]
internal unsafe struct ThreadBlock
{
    public const int MaxKeys = 4;

    [FieldOffset(0)]
    public ThreadBlock* Self;

    /// <summary>How many plugs the thread is inside. The thunks count it (layout.h).</summary>
    [FieldOffset(8)]
    public long PlugDepth;

    [FieldOffset(16)]
    public ulong StackBottom;

    [FieldOffset(24)]
    public ulong StackSize;

    [FieldOffset(32)]
    public int Id;

    [FieldOffset(36)]
    public int Errno;

    /// <summary>Where compilers expect the stack protector's value.</summary>
    [FieldOffset(40)]
    public ulong Canary;

    /// <summary>The id of the managed thread that this one has just started.</summary>
    [FieldOffset(48)]
    public int LastStarted;

    [FieldOffset(56)]
    public fixed ulong KeyValues[MaxKeys];

    [FieldOffset(UrgentSections.Offset)]
    public UrgentSections Urgency;

    private const ulong MinAlignment = 16;

    private static ulong s_canary;

    public static int StorageSize
    {
        get
        {
            ProgramHeader template = FindTemplate();
            return (int)(template.MemorySize + (2 * Math.Max(template.Alignment, MinAlignment))) + sizeof(ThreadBlock);
        }
    }

    /// <summary>Gives the calling thread its block, in <see cref="StorageSize"/> zeroed bytes.</summary>
    public static void Attach(byte* storage, ulong stackBottom, ulong stackSize)
    {
        ProgramHeader template = FindTemplate();
        ulong variablesSize = RoundUp(template.MemorySize, Math.Max(template.Alignment, 1));
        var block = (ThreadBlock*)RoundUp((ulong)storage + variablesSize, Math.Max(template.Alignment, MinAlignment));
        NativeBytes.Move((byte*)block - variablesSize, (void*)template.Address, template.FileSize);
        if (s_canary == 0)
        {
            ulong canary;
            Gate.Call(NucleusCall.ReadRandom, (long)&canary, sizeof(ulong));
            s_canary = canary;
        }

        // A local ThreadBlock would get a stack cookie, whose value the starting runtime changes while its finalizer thread is here.
        block->Self = block;
        block->StackBottom = stackBottom;
        block->StackSize = stackSize;
        block->Canary = s_canary;
        block->Id = (int)Gate.Call(NucleusCall.SetThreadPointer, (long)block);
    }

    private static ulong RoundUp(ulong value, ulong alignment) => (value + alignment - 1) & ~(alignment - 1);

    private static ProgramHeader FindTemplate()
    {
        foreach (ProgramHeader segment in LoadedImage.Segments)
        {
            if (segment.Type == ProgramHeader.ThreadLocal)
            {
                return segment;
            }
        }

        return default;
    }
}
