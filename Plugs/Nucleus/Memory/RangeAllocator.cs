namespace CosmosKernel.Nucleus.Memory;

/// <summary>
/// The free parts of an address range, merged. The lowest that fits is taken, which keeps page tables few. Address 0 is never in the
/// range, and means failure.
/// </summary>
/// <remarks>
/// The parts form a treap: a search tree by address, and a heap by a hash of where each node is stored, which keeps it shallow.
/// Each node knows the longest part at or below it, so every operation takes logarithmic time.
/// </remarks>
internal unsafe struct RangeAllocator
{
    /// <summary>The bytes of storage that one free part takes.</summary>
    public const int EntrySize = 5 * sizeof(ulong);

    private readonly ulong _start;
    private readonly ulong _end;
    private Node* _root;

    // Linked through Lower.
    private Node* _spare;

    public RangeAllocator(ulong start, ulong end, void* storage, int storageSize)
    {
        (_start, _end) = (start, end);
        AddStorage(storage, storageSize);
        _root = TakeSpare(start, end);
    }

    /// <summary>Whether one more free part would need more storage.</summary>
    public readonly bool IsFull => _spare == null;

    public void AddStorage(void* storage, int size)
    {
        for (int index = 0; index < size / EntrySize; index++)
        {
            Recycle((Node*)storage + index);
        }
    }

    public readonly bool Covers(ulong start, ulong length) => start >= _start && start <= _end && length <= _end - start;

    /// <summary>Whether all of a range has been handed out.</summary>
    public readonly bool IsTaken(ulong start, ulong length)
    {
        Node* next = FirstEndingAfter(start);
        return Covers(start, length) && (next == null || next->Start >= start + length);
    }

    public ulong Take(ulong length)
    {
        if (_root == null || _root->Longest < length)
        {
            return 0;
        }

        _root = Cut(_root, length, out ulong start);
        return start;
    }

    /// <summary>Gives back a range for which <see cref="IsTaken"/> holds. With the storage full, its addresses may stay taken.</summary>
    public void Give(ulong start, ulong length)
    {
        ulong end = start + length;
        Node* previous = FirstEndingAfter(start - 1);
        if (previous != null && previous->End == start)
        {
            start = previous->Start;
        }

        Node* next = FirstEndingAfter(end);
        if (next != null && next->Start == end)
        {
            end = next->End;
        }

        // What lies between the two cuts is the neighbours that the range merges with.
        Split(_root, start, out Node* below, out Node* rest);
        Split(rest, end, out Node* neighbours, out Node* above);
        RecycleAll(neighbours);
        _root = Join(Join(below, TakeSpare(start, end)), above);
    }

    private static ulong LongestIn(Node* tree) => tree == null ? 0 : tree->Longest;

    private static Node* Summed(Node* node)
    {
        node->Longest = Math.Max(node->End - node->Start, Math.Max(LongestIn(node->Lower), LongestIn(node->Higher)));
        return node;
    }

    private static ulong RankOf(Node* node)
    {
        const ulong GoldenRatio = 0x9E37_79B9_7F4A_7C15;
        const int HalfWord = 32;
        ulong mixed = (ulong)node * GoldenRatio;
        return (mixed ^ (mixed >> HalfWord)) * GoldenRatio;
    }

    private static void Split(Node* tree, ulong address, out Node* below, out Node* rest)
    {
        if (tree == null)
        {
            below = null;
            rest = null;
        }
        else if (tree->Start < address)
        {
            Split(tree->Higher, address, out tree->Higher, out rest);
            below = Summed(tree);
        }
        else
        {
            Split(tree->Lower, address, out below, out tree->Lower);
            rest = Summed(tree);
        }
    }

    private static Node* Join(Node* below, Node* above)
    {
        if (below == null || above == null)
        {
            return below == null ? above : below;
        }

        if (RankOf(below) > RankOf(above))
        {
            below->Higher = Join(below->Higher, above);
            return Summed(below);
        }

        above->Lower = Join(below, above->Lower);
        return Summed(above);
    }

    private readonly Node* FirstEndingAfter(ulong address)
    {
        Node* found = null;
        Node* node = _root;
        while (node != null)
        {
            bool endsAfter = node->End > address;
            found = endsAfter ? node : found;
            node = endsAfter ? node->Lower : node->Higher;
        }

        return found;
    }

    // The tree has a part that fits. Returns what is left of the tree.
    private Node* Cut(Node* tree, ulong length, out ulong start)
    {
        if (tree->Lower != null && tree->Lower->Longest >= length)
        {
            tree->Lower = Cut(tree->Lower, length, out start);
            return Summed(tree);
        }

        if (tree->End - tree->Start < length)
        {
            tree->Higher = Cut(tree->Higher, length, out start);
            return Summed(tree);
        }

        start = tree->Start;
        tree->Start += length;
        if (tree->Start != tree->End)
        {
            return Summed(tree);
        }

        Node* rest = Join(tree->Lower, tree->Higher);
        Recycle(tree);
        return rest;
    }

    private Node* TakeSpare(ulong start, ulong end)
    {
        Node* node = _spare;
        if (node != null)
        {
            _spare = node->Lower;
            *node = new Node { Start = start, End = end, Longest = end - start };
        }

        return node;
    }

    private void Recycle(Node* node)
    {
        node->Lower = _spare;
        _spare = node;
    }

    private void RecycleAll(Node* tree)
    {
        if (tree != null)
        {
            RecycleAll(tree->Lower);
            RecycleAll(tree->Higher);
            Recycle(tree);
        }
    }

    private struct Node
    {
        public ulong Start;
        public ulong End;
        public ulong Longest;
        public Node* Lower;
        public Node* Higher;
    }
}
