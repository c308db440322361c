using System.IO.Compression;

namespace FileTools;

/// <summary><c>gzip</c>, <c>gunzip</c> and <c>zcat</c>. A file is removed only when its result is on the disk.</summary>
internal sealed class GzipTool(Job job)
{
    private const string Suffix = ".gz";

    private readonly bool _unpacks = job.Tool != "gzip" || job.Has("decompress") || job.Has("test");
    private readonly bool _prints = job.Tool == "zcat" || job.Has("stdout");

    /// <summary>The class library writes nothing at all for no data.</summary>
    private static ReadOnlySpan<byte> EmptyArchive => [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    public void Run()
    {
        foreach (string typed in job.Arguments.DefaultIfEmpty(Job.StandardName))
        {
            if (typed == Job.StandardName)
            {
                job.Try("standard input", () => Print(job.Input));
                continue;
            }

            EntryNames.Walk(job, job.Resolve(typed), typed, (item, name) =>
            {
                if (item is DirectoryInfo)
                {
                    return job.Has("recursive") ? true : throw new ToolException("is a directory; -r takes its files, and tar packs it");
                }

                // In a directory, the files that need nothing are no mistake.
                if (name == typed || _unpacks == (UnpackedName(name) is not null))
                {
                    Convert((FileInfo)item, name);
                }

                return false;
            });
        }
    }

    private static string? UnpackedName(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".GZ" => path[..^Suffix.Length],
        ".TGZ" => Path.ChangeExtension(path, "tar"),
        _ => null,
    };

    private void Convert(FileInfo file, string name)
    {
        using (FileStream source = file.OpenRead())
        {
            if (_prints || job.Has("test"))
            {
                Print(source);
                return;
            }

            job.Files.Write(
                TargetOf(file.FullName), target => Convert(source, target), file.LastWriteTimeUtc, mustBeOnDisk: !job.Has("keep"));
        }

        if (!job.Has("keep"))
        {
            file.Delete();
        }

        if (job.Has("verbose"))
        {
            job.SayAside(Job.Shown(name));
        }
    }

    private string TargetOf(string path)
    {
        string? unpacked = UnpackedName(path);
        if (_unpacks ? unpacked is null : unpacked is not null && !job.Has("force"))
        {
            throw new ToolException(
                _unpacks ? $"its name does not end with {Suffix}; -c unpacks it all the same" : "is compressed already");
        }

        string target = _unpacks ? unpacked! : path + Suffix;
        return File.Exists(target) && !job.Has("force")
            ? throw new ToolException($"{Path.GetFileName(target)} exists; -f replaces it")
            : target;
    }

    private void Print(Stream source)
    {
        if (!job.Has("force") && (_unpacks ? source == job.Input && job.IsInputTerminal : job.IsOutputTerminal))
        {
            throw new ToolException("compressed data is not for the terminal; name a file or redirect it");
        }

        Convert(source, job.Has("test") ? Stream.Null : job.Output);
    }

    private void Convert(Stream source, Stream target)
    {
        if (_unpacks)
        {
            var unpacking = new Unpacking(job);
            Stream contents = unpacking.Open(source);
            (unpacking.IsCompressed ? contents : throw new ToolException("is not compressed with gzip")).CopyTo(target);
            return;
        }

        var plain = new WatchedStream(source, _ => { });
        if (plain.Peek(1).IsEmpty)
        {
            target.Write(EmptyArchive);
            return;
        }

        using var compressed = new GZipStream(target, Unpacking.LevelOf(job), leaveOpen: true);
        plain.CopyTo(compressed);
    }
}
