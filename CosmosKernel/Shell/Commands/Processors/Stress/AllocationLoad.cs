using System.Runtime.InteropServices;

namespace CosmosKernel.Shell.Commands.Processors.Stress;

/// <summary>Fills managed and native blocks, and leaves the managed ones for another thread to check some collections later.</summary>
internal sealed unsafe class AllocationLoad() : Load("allocation")
{
    private const int Blocks = 32;
    private const int SmallSize = 4 * 1024;

    /// <summary>Beyond both the large object heap's threshold and that of <c>malloc</c> for pages of a block's own.</summary>
    private const int LargeSize = 128 * 1024;

    private readonly byte[]?[] _kept = new byte[]?[2 * Blocks];

    public override void CheckTotals() => Array.ForEach(_kept, block => CheckFilled("a managed block", block));

    protected override void Work(Random random)
    {
        for (int index = 0; index < Blocks; index++)
        {
            int size = 1 + random.Next(index == 0 ? LargeSize : SmallSize);
            byte* native = (byte*)NativeMemory.Alloc((nuint)size);
            try
            {
                new Span<byte>(native, size).Fill((byte)size);
                byte[] managed = new byte[size];
                Expect("the first byte of a new array that is not zero", -1, managed.AsSpan().IndexOfAnyExcept((byte)0));
                managed.AsSpan().Fill((byte)size);
                CheckFilled("a managed block", Interlocked.Exchange(ref _kept[random.Next(_kept.Length)], managed));
                CheckFilled("a native block", new ReadOnlySpan<byte>(native, size));
            }
            finally
            {
                NativeMemory.Free(native);
            }
        }
    }

    private static void CheckFilled(string what, ReadOnlySpan<byte> block) => Expect($"the count of intact bytes in {what}", block.Length, block.Count((byte)block.Length));
}
