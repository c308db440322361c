using System.Collections;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Fat.Checking;

/// <summary>Makes a file of each chain that belongs to none, so that the user can look for missing data in it.</summary>
internal static class LostChains
{
    /// <summary>The caller holds the lock of a volume whose other faults are mended. The files go in FOUND.000.</summary>
    public static void Save(FatFileSystem volume, BitArray claimed)
    {
        // All are listed first, since the directory takes clusters that would then look lost too.
        FatStore store = volume.Storage;
        volume.PrepareChange();
        List<(uint First, uint Last)> chains = Find(store, claimed);
        Node folder = CreateFolder(volume);
        for (int index = 0; index < chains.Count; index++)
        {
            volume.PrepareChange();
            var file = (FatNode)CreateFile(folder, index);
            store.BeginChange();
            store.Table.Set(chains[index].Last, FatTable.EndOfChain);
            store.EndChange();
            file.Adopt(chains[index].First);
        }
    }

    public static Node CreateFolder(FileSystem volume)
    {
        IEnumerable<string> names = Enumerable.Range(0, int.MaxValue).Select(number => $"FOUND.{number:D3}");
        return volume.Root.Create(names.First(name => volume.Root.Find(name) is null), FileKind.Directory);
    }

    public static Node CreateFile(Node folder, int number) => folder.Create($"FILE{number:D4}.CHK", FileKind.Regular);

    private static List<(uint First, uint Last)> Find(FatStore store, BitArray claimed)
    {
        FatTable table = store.Table;
        bool IsLost(uint cluster) =>
            store.Layout.IsCluster(cluster) && !claimed[(int)cluster] && table.Get(cluster) is not (FatTable.Free or FatTable.Bad);

        void ForEachLost(Action<uint> visit) => table.FindLost(claimed, run =>
        {
            for (uint cluster = run.First; cluster < run.End; cluster++)
            {
                visit(cluster);
            }
        });

        List<(uint First, uint Last)> chains = [];
        void Take(uint first)
        {
            uint last = FatTable.Free;
            long room = uint.MaxValue / store.Layout.ClusterSize;
            for (uint cluster = first; room > 0 && IsLost(cluster); cluster = table.Get(cluster), room--)
            {
                claimed[(int)cluster] = true;
                last = cluster;
            }

            if (last != FatTable.Free)
            {
                chains.Add((first, last));
            }
        }

        var isLedTo = new BitArray(claimed.Length);
        ForEachLost(cluster =>
        {
            if (table.Get(cluster) is uint next && store.Layout.IsCluster(next))
            {
                isLedTo[(int)next] = true;
            }
        });
        ForEachLost(cluster => Take(isLedTo[(int)cluster] ? FatTable.Free : cluster));

        // What is left are loops, and the rest of chains that are too long for one file.
        ForEachLost(Take);
        return chains;
    }
}
