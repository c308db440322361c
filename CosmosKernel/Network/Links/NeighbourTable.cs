namespace CosmosKernel.Network;

/// <summary>The ARP cache of all cards.</summary>
internal sealed class NeighbourTable(NetworkStack stack)
{
    public const int Capacity = 256;

    private const int WaitingLimit = 256 << 10;

    private Neighbour[] _entries = [];

    /// <summary>Entries from here on have never been used.</summary>
    private int _count;

    public int WaitingBytes { get; set; }

    public bool MayHoldMore => WaitingBytes < WaitingLimit;

    private ReadOnlySpan<Neighbour> Entries => new(_entries, 0, _count);

    /// <summary>Makes the entries, so that no packet has to.</summary>
    public void Prepare()
    {
        if (_entries.Length > 0)
        {
            return;
        }

        var entries = new Neighbour[Capacity];
        for (int index = 0; index < Capacity; index++)
        {
            entries[index] = new(stack);
        }

        _entries = entries;
    }

    public Neighbour Get(Interface card, Ipv4Address address) => Find(card, address) ?? Add(card, address);

    public void Learn(Interface card, Ipv4Address address, HardwareAddress hardware, bool mayAdd)
    {
        Neighbour? neighbour = mayAdd ? Get(card, address) : Find(card, address);
        neighbour?.Resolve(hardware);
    }

    public void Forget(Interface card)
    {
        foreach (Neighbour entry in Entries)
        {
            if (entry.Interface == card)
            {
                entry.Free();
            }
        }
    }

    public List<NeighbourSnapshot> List()
    {
        List<NeighbourSnapshot> list = [];
        foreach (Neighbour entry in Entries)
        {
            if (entry.Interface is { } card && (entry.IsResolved || entry.Due != Time.Never))
            {
                list.Add(new(entry.Address, entry.HardwareAddress, entry.IsResolved, card));
            }
        }

        return list;
    }

    private Neighbour? Find(Interface card, Ipv4Address address)
    {
        foreach (Neighbour entry in Entries)
        {
            if (entry.Address == address && entry.Interface == card)
            {
                return entry;
            }
        }

        return null;
    }

    private Neighbour Add(Interface card, Ipv4Address address)
    {
        Neighbour entry = _count < Capacity ? _entries[_count++] : Evict();
        entry.Assign(card, address);
        return entry;
    }

    /// <summary>
    /// Takes the least recently used of the resolved or of the unresolved entries, whichever are more. So packets from forged addresses
    /// cannot push out the machines that answer.
    /// </summary>
    private Neighbour Evict()
    {
        int resolved = 0;
        foreach (Neighbour entry in Entries)
        {
            if (entry.Interface is null)
            {
                return entry;
            }

            resolved += entry.IsResolved ? 1 : 0;
        }

        bool takesResolved = resolved > Capacity / 2;
        Neighbour? oldest = null;
        foreach (Neighbour entry in Entries)
        {
            if (entry.IsResolved == takesResolved && (oldest is null || entry.UsedAt < oldest.UsedAt))
            {
                oldest = entry;
            }
        }

        oldest!.Free();
        return oldest;
    }
}
