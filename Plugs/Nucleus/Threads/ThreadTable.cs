namespace CosmosKernel.Nucleus.Threads;

/// <summary>Every thread but the idle ones, by id.</summary>
internal unsafe struct ThreadTable
{
    private const int Buckets = 1024;

    private fixed ulong _buckets[Buckets];
    private int _lastId;

    public readonly NucleusThread* First => FirstFrom(0);

    /// <summary>Gives the thread an id that no other has.</summary>
    public void Add(NucleusThread* thread)
    {
        do
        {
            _lastId = (_lastId % int.MaxValue) + 1;
        }
        while (Find(_lastId) != null);

        thread->Id = _lastId;
        thread->NextWithSameHash = (NucleusThread*)_buckets[_lastId % Buckets];
        _buckets[_lastId % Buckets] = (ulong)thread;
    }

    public void Remove(NucleusThread* thread)
    {
        fixed (ulong* bucket = &_buckets[thread->Id % Buckets])
        {
            var link = (NucleusThread**)bucket;
            while (*link != thread)
            {
                link = &(*link)->NextWithSameHash;
            }

            *link = thread->NextWithSameHash;
        }
    }

    public readonly NucleusThread* Find(long id)
    {
        var thread = (NucleusThread*)_buckets[(ulong)id % Buckets];
        while (thread != null && thread->Id != id)
        {
            thread = thread->NextWithSameHash;
        }

        return thread;
    }

    public readonly NucleusThread* After(NucleusThread* thread) =>
        thread->NextWithSameHash != null ? thread->NextWithSameHash : FirstFrom((thread->Id % Buckets) + 1);

    private readonly NucleusThread* FirstFrom(int bucket)
    {
        while (bucket < Buckets && _buckets[bucket] == 0)
        {
            bucket++;
        }

        return bucket < Buckets ? (NucleusThread*)_buckets[bucket] : null;
    }
}
