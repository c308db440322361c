using System.Buffers.Binary;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native.Sockets;

/// <summary>The interfaces, which are numbered without gaps and never go. Addresses here are in network order.</summary>
internal static unsafe class Interfaces
{
    public static int Count
    {
        get
        {
            int count = 0;
            while (TryGet(InterfaceRecord.LoopbackIndex + count, out _))
            {
                count++;
            }

            return count;
        }
    }

    public static bool TryGet(int index, out InterfaceRecord record)
    {
        InterfaceRecord found = default;
        long result = Raw(ServiceCall.GetInterface, index, (long)&found);
        record = found;
        record.Address = BinaryPrimitives.ReverseEndianness(found.Address);
        return result > 0;
    }

    /// <summary>0 for 0.0.0.0, and null for an address that no interface has.</summary>
    public static int? IndexOf(uint address)
    {
        if (address == 0)
        {
            return 0;
        }

        for (int index = InterfaceRecord.LoopbackIndex; TryGet(index, out InterfaceRecord record); index++)
        {
            if (record.Address == address)
            {
                return index;
            }
        }

        return null;
    }

    public static uint AddressOf(int index) => index != 0 && TryGet(index, out InterfaceRecord record) ? record.Address : 0;
}
