namespace CosmosKernel.Shell.Commands.Processors.Stress;

/// <summary>Has the GC stop every thread and move a tree, whose sum must stay the same.</summary>
internal sealed class CollectionLoad() : Load("collections")
{
    private const int Leaves = 512;

    protected override void Work(Random random)
    {
        Node tree = Grow(1, Leaves);
        GC.Collect(random.Next(GC.MaxGeneration + 1), GCCollectionMode.Forced, blocking: true, compacting: true);
        Expect("the sum of a tree after a collection", Leaves * (Leaves + 1) / 2, Sum(tree));
    }

    private static Node Grow(int first, int count) => count == 1 ? new(null, null, first) : new(Grow(first, count / 2), Grow(first + (count / 2), count / 2), 0);

    private static long Sum(Node? node) => node is null ? 0 : node.Value + Sum(node.Left) + Sum(node.Right);

    private sealed record Node(Node? Left, Node? Right, int Value);
}
