namespace CosmosKernel.Nucleus.Threads;

/// <summary>A queue that is linked through its threads. A thread is in at most one.</summary>
internal unsafe struct ThreadList
{
    private NucleusThread* _last;

    public NucleusThread* First { get; private set; }

    public int Count { get; private set; }

    public void Add(NucleusThread* thread)
    {
        thread->Next = null;
        thread->Previous = _last;
        if (_last == null)
        {
            First = thread;
        }
        else
        {
            _last->Next = thread;
        }

        _last = thread;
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
            _last = thread->Previous;
        }
        else
        {
            thread->Next->Previous = thread->Previous;
        }

        Count--;
    }
}
