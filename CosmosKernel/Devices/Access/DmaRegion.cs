using CosmosKernel.Abi;
using CosmosKernel.Core;

namespace CosmosKernel.Devices;

/// <summary>The part of a lent buffer that lies in one page of 4 KB. All but the first start on a page.</summary>
public readonly struct DmaRegion
{
    private const int PageSize = (int)Limits.PageSize;
    private const int LargestLoan = 4 * 1024 * 1024;

    private DmaRegion(ulong physicalAddress, int length)
    {
        PhysicalAddress = physicalAddress;
        Length = length;
    }

    /// <summary>The address by which a device knows it. It may lie above 4 GB.</summary>
    public ulong PhysicalAddress { get; }

    /// <summary>In bytes.</summary>
    public int Length { get; }

    internal static unsafe TResult Lend<TResult>(ReadOnlySpan<byte> buffer, Func<ReadOnlySpan<DmaRegion>, TResult> transfer)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(buffer.Length, LargestLoan, nameof(buffer));
        fixed (byte* start = buffer)
        {
            int offset = (int)((ulong)start % PageSize);
            int pages = (offset + buffer.Length + PageSize - 1) / PageSize;
            byte* firstPage = start - offset;
            for (int page = 0; page < pages; page++)
            {
                // A page of a stack gets its RAM when it is first touched.
                DeviceRegister.Read<byte>(firstPage + (page * PageSize));
            }

            ulong* frames = stackalloc ulong[pages];
            NucleusGate.Check(NucleusGate.Call(DriverCall.FindFrames, (long)start, (long)frames, pages), "find the RAM behind a buffer");
            Span<DmaRegion> regions = stackalloc DmaRegion[pages];
            int left = buffer.Length;
            for (int page = 0; page < pages; page++)
            {
                regions[page] = new DmaRegion(frames[page] + (ulong)offset, Math.Min(left, PageSize - offset));
                left -= regions[page].Length;
                offset = 0;
            }

            return transfer(regions);
        }
    }
}
