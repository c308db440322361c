using System.Runtime.CompilerServices;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Programs;

/// <summary>The bytes that travel with a request and with its answer.</summary>
internal static unsafe class CarriedBytes
{
    private const long BadAddress = -14;

    /// <summary>With interrupts off, in the caller's address space. The server fetches a path that cannot be had at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Load(Process* process, ServiceRequest* request)
    {
        request->PathLength = 0;
        request->ReplyLength = 0;
        if (request->PathArgument is not (>= 0 and int index))
        {
            return;
        }

        ulong address = (ulong)request->Arguments[index];
        ulong length = (ulong)request->Arguments[index + 1];
        if (length <= ServiceRequest.CarryCapacity && UserMemory.TryCopyLoaded(process, address, request->Carried, length, writes: false))
        {
            request->PathLength = (int)length;
        }
    }

    /// <summary>With interrupts off, in the caller's address space. Returns false if <see cref="Deliver"/> must do it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryDeliverAtOnce(Process* process, ServiceRequest* answer) => answer->ReplyLength == 0
        || UserMemory.TryCopyLoaded(process, (ulong)answer->ReplyAddress, answer->Reply, (ulong)answer->ReplyLength, writes: true);

    /// <summary>Level ½. Returns the result of the call.</summary>
    public static long Deliver(Process* process, ServiceRequest* answer)
    {
        var bytes = new ReadOnlySpan<byte>(answer->Reply, answer->ReplyLength);
        return UserMemory.TryWrite(process, (ulong)answer->ReplyAddress, bytes) ? answer->Result : BadAddress;
    }
}
