using System.Runtime.CompilerServices;

namespace CosmosKernel.Nucleus.Threads;

/// <summary>The stacks of a few ended threads, for the next ones. Unmapping a stack would cost every CPU its TLB. Level ½.</summary>
internal struct SpareStacks
{
    private const int Capacity = 4;

    private Slots _stacks;

    /// <summary>Returns an empty range if there is none of that length.</summary>
    public StackRange Take(ulong length)
    {
        foreach (ref StackRange slot in _stacks)
        {
            if (slot.Length == length)
            {
                (StackRange found, slot) = (slot, default);
                return found;
            }
        }

        return default;
    }

    public bool TryKeep(StackRange stack)
    {
        foreach (ref StackRange slot in _stacks)
        {
            if (slot.Length == 0)
            {
                slot = stack;
                return true;
            }
        }

        return false;
    }

    [InlineArray(Capacity)]
    private struct Slots
    {
        private StackRange _first;
    }
}
