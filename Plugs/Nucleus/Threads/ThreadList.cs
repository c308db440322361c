namespace CosmosKernel.Nucleus.Threads;

/// <summary>A queue that is linked through its threads. A thread is in at most one.</summary>
internal unsafe struct ThreadList
{
    public NucleusThread* First { get; private set; }

    public NucleusThread* Last { get; private set; }

    public int Count { get; private set; }

    public void Add(NucleusThread* thread)
    {
        thread->Next = null;
        thread->Previous = Last;
        if (Last == null)
        {
            First = thread;
        }
        else
        {
            Last->Next = thread;
        }

        Last = thread;
        Count++;
    }

    public void Remove(NucleusThread* thread)
    {
        if (thread->Previous == null)
        {
            First = thread->Next;
        }
        else
        {
            thread->Previous->Next = thread->Next;
        }

        if (thread->Next == null)
        {
            Last = thread->Previous;
        }
        else
        {
            thread->Next->Previous = thread->Previous;
        }

        Count--;
    }
}
