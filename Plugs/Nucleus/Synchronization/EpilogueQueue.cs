using System.Runtime.CompilerServices;
using CosmosKernel.Collections;

namespace CosmosKernel.Nucleus.Synchronization;

/// <summary>
/// The epilogues that one CPU still has to run, in order. It cannot overflow: an epilogue is named by a byte, none is in the
/// queue twice, and there is a place for every byte. Merging repeats loses nothing, because an epilogue leaves the queue
/// before it runs, and so one run always begins after the latest request.
/// </summary>
internal unsafe struct EpilogueQueue
{
    public const int Capacity = byte.MaxValue + 1;

    private InlineDeque<byte, Storage> _order;
    private fixed bool _queued[Capacity];

    public readonly int Count => _order.Count;

    public void Add(byte epilogue)
    {
        if (!_queued[epilogue])
        {
            _queued[epilogue] = _order.TryPushBack(epilogue);
        }
    }

    public bool TryTake(out byte epilogue)
    {
        if (!_order.TryPopFront(out epilogue))
        {
            return false;
        }

        _queued[epilogue] = false;
        return true;
    }

    [InlineArray(Capacity)]
    private struct Storage
    {
        private byte _first;
    }
}
