using System.IO.Compression;
using CosmosKernel.Shell.Expansion;

namespace FileTools;

/// <summary>Writes a new archive, with the files of the old one that it does not replace.</summary>
internal sealed class ZipTool(Job job)
{
    private static readonly DateTime Earliest = new(1980, 1, 2);
    private static readonly DateTime Latest = new(2107, 12, 30);

    private readonly string _name = Path.HasExtension(job.Arguments[0]) ? job.Arguments[0] : job.Arguments[0] + ".zip";

    private CompressionLevel Level => Unpacking.LevelOf(job).CompressionLevel switch
    {
        0 => CompressionLevel.NoCompression,
        >= 1 and <= 3 => CompressionLevel.Fastest,
        >= 8 => CompressionLevel.SmallestSize,
        _ => CompressionLevel.Optimal,
    };

    public void Run() => job.Try(_name, () =>
    {
        string path = job.Resolve(_name);
        OrderedDictionary<string, FileSystemInfo> items = Gather(path);
        if (items.Count == 0)
        {
            throw new ToolException("there is nothing to pack");
        }

        job.Files.Write(path, file =>
        {
            using var archive = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true);
            if (file.Name != path)
            {
                CopyOthers(archive, items);
            }

            foreach ((string name, FileSystemInfo item) in items)
            {
                Add(archive, name, item);
            }
        });
    });

    private OrderedDictionary<string, FileSystemInfo> Gather(string archive)
    {
        OrderedDictionary<string, FileSystemInfo> items = [];
        List<NamePattern> excluded = job.Patterns("exclude");
        foreach (string typed in job.Arguments[1..])
        {
            EntryNames.Walk(job, job.Resolve(typed), string.Join('/', EntryNames.Split(EntryNames.For(typed))), (item, path) =>
            {
                string name = item is DirectoryInfo ? path + '/' : job.Has("junk-paths") ? item.Name : path;
                bool isNameless = item is DirectoryInfo && (path.Length == 0 || job.Has("junk-paths"));
                bool isExcluded = item.FullName == archive || excluded.Exists(pattern => pattern.Matches(name, ignoreCase: false));
                if (!isNameless && !isExcluded && !items.TryAdd(name, item) && items[name].FullName != item.FullName)
                {
                    throw new ToolException($"another file has the name {name} too", endsJob: true);
                }

                return job.Has("recurse-paths");
            });
        }

        return items;
    }

    private void CopyOthers(ZipArchive archive, OrderedDictionary<string, FileSystemInfo> replaced)
    {
        using ZipArchive old = UnzipTool.Open(job, _name, weighs: true);
        foreach (ZipArchiveEntry entry in old.Entries.Where(entry => !replaced.ContainsKey(entry.FullName)))
        {
            ZipArchiveEntry copy = archive.CreateEntry(entry.FullName, Level);
            (copy.LastWriteTime, copy.ExternalAttributes) = (entry.LastWriteTime, entry.ExternalAttributes);
            using Stream target = copy.Open();
            UnzipTool.CopyChecked(entry, target);
        }
    }

    private void Add(ZipArchive archive, string name, FileSystemInfo item)
    {
        if (!job.Has("quiet"))
        {
            job.Say($"  adding: {Job.Shown(name)}");
        }

        ZipArchiveEntry entry = archive.CreateEntry(name, Level);
        entry.LastWriteTime = new DateTime(Math.Clamp(item.LastWriteTime.Ticks, Earliest.Ticks, Latest.Ticks));
        if (item is FileInfo file)
        {
            using FileStream source = file.OpenRead();
            using Stream target = entry.Open();
            source.CopyTo(target);
        }
    }
}
