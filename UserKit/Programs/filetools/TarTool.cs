using System.Formats.Tar;
using System.IO.Compression;
using CosmosKernel.Shell.Expansion;

namespace FileTools;

internal sealed class TarTool(Job job)
{
    private const int BlockSize = 512;

    private readonly string _archive = job.Value("file") ?? Job.StandardName;
    private readonly string _folder = job.Resolve(job.Value("directory") ?? ".");
    private readonly List<NamePattern> _excluded = job.Patterns("exclude");
    private readonly int _dropped = job.Number("strip-components") ?? 0;
    private readonly Unpacking _unpacking = new(job);

    // A hard link is unpacked as a copy, and only of a file that came from the same archive.
    private readonly HashSet<string> _unpacked = [];

    private bool IsPiped => _archive == Job.StandardName;

    public void Run()
    {
        if (((string[])["create", "extract", "list"]).Count(job.Has) != 1)
        {
            throw new ToolException("it needs one of -c, -x and -t (see 'help tar')");
        }

        if (IsPiped && (job.Has("create") ? job.IsOutputTerminal : job.IsInputTerminal))
        {
            throw new ToolException("the archive is missing; -f names it");
        }

        if (!Directory.Exists(_folder))
        {
            throw new ToolException($"{job.Value("directory")}: no such directory");
        }

        job.Try(_archive, job.Has("create") ? Create : Read);
    }

    private void Create()
    {
        if (job.Arguments.Length == 0)
        {
            throw new ToolException("there is nothing to pack; name the paths after the archive");
        }

        if (Path.GetExtension(_archive) is ".bz2" or ".xz" or ".zst")
        {
            throw new ToolException("the only compression is gzip, as in NAME.tar.gz");
        }

        // Otherwise "tar cf notes.txt archive.tar", with its names the wrong way round, would replace the notes with nothing.
        if (!Array.Exists(job.Arguments, typed => Path.Exists(job.Resolve(typed, _folder))))
        {
            throw new ToolException($"nothing is packed, since there is no {job.Arguments[0]}");
        }

        if (IsPiped)
        {
            Pack(job.Output);
        }
        else
        {
            job.Files.Write(job.Resolve(_archive), Pack);
        }
    }

    private void Pack(Stream target)
    {
        bool compresses = job.Has("gzip") || Path.GetExtension(_archive).ToUpperInvariant() is ".GZ" or ".TGZ";
        using GZipStream? compressed = compresses ? new(target, CompressionLevel.Optimal, leaveOpen: true) : null;
        using var writer = new TarWriter(compressed ?? target, TarEntryFormat.Gnu, leaveOpen: true);
        string archive = job.Resolve(_archive);
        foreach (string typed in job.Arguments)
        {
            EntryNames.Walk(job, job.Resolve(typed, _folder), EntryNames.For(typed), (item, name) =>
            {
                bool isTaken = item.FullName != archive && item.FullName != job.Files.Unfinished && !EntryNames.IsExcluded(name, _excluded);
                if (isTaken && name.Length > 0)
                {
                    Add(writer, item, name);
                }

                return isTaken;
            });
        }
    }

    private void Add(TarWriter writer, FileSystemInfo item, string name)
    {
        using FileStream? contents = (item as FileInfo)?.OpenRead();
        var entry =
            new GnuTarEntry(contents is null ? TarEntryType.Directory : TarEntryType.RegularFile, contents is null ? name + '/' : name)
            {
                ModificationTime = item.LastWriteTimeUtc < DateTime.UnixEpoch ? DateTime.UnixEpoch : item.LastWriteTimeUtc,
            };
        if (contents is not null)
        {
            entry.DataStream = contents;
        }

        Announce(entry.Name, isAside: IsPiped);
        try
        {
            writer.WriteEntry(entry);
        }
        catch (IOException error)
        {
            // Half an entry spoils all that would follow.
            throw new ToolException(error.Message.Split(" : '")[0], endsJob: true);
        }
    }

    private void Read()
    {
        using FileStream? file = IsPiped ? null : job.OpenFile(_archive);
        WatchedStream contents = _unpacking.Open(file ?? job.Input);
        if (contents.Peek(BlockSize).Length < BlockSize)
        {
            throw new ToolException("this is not a tar archive");
        }

        using var reader = new TarReader(contents);
        HashSet<string> missing = [.. job.Arguments];
        while (reader.GetNextEntry() is { } entry)
        {
            string[] askers = Array.FindAll(job.Arguments, typed => IsWithin(entry.Name, typed));
            missing.ExceptWith(askers);
            bool isWanted = (askers.Length > 0 || job.Arguments.Length == 0) && !EntryNames.IsExcluded(entry.Name, _excluded);
            if (isWanted && entry.EntryType != TarEntryType.GlobalExtendedAttributes)
            {
                job.Try(entry.Name, () => Take(entry));
            }
        }

        // The sum that checks a compressed archive comes last.
        contents.CopyTo(Stream.Null);
        foreach (string typed in missing)
        {
            job.Fail($"{typed}: is not in the archive");
        }
    }

    private static bool IsWithin(string name, string typed)
    {
        string path = string.Join('/', EntryNames.Split(name));
        string wanted = string.Join('/', EntryNames.Split(typed));
        return wanted.Length == 0 || (path + '/').StartsWith(wanted + '/', StringComparison.Ordinal)
            || new NamePattern(wanted).Matches(path, ignoreCase: false);
    }

    private void Take(TarEntry entry)
    {
        if (job.Has("list"))
        {
            string facts = job.Has("verbose") ? $"{entry.Length,12} {entry.ModificationTime.ToLocalTime():yyyy-MM-dd HH:mm} " : "";
            job.Say(facts + Job.Shown(entry.Name));
            return;
        }

        if (entry is PaxTarEntry pax && pax.ExtendedAttributes.Keys.Any(key => key.StartsWith("GNU.sparse", StringComparison.Ordinal)))
        {
            throw new ToolException("is left out, since sparse files are not supported");
        }

        Announce(entry.Name, isAside: job.Has("to-stdout"));
        if (job.Has("to-stdout"))
        {
            CopyData(entry, job.Output);
        }
        else if (EntryNames.Place(_folder, entry.Name, _dropped) is { } path)
        {
            Unpack(entry, path);
        }
    }

    private void Unpack(TarEntry entry, string path)
    {
        if (entry.EntryType == TarEntryType.Directory || entry.Name.EndsWith('/'))
        {
            Directory.CreateDirectory(path);
            return;
        }

        Action<FileStream> fill = entry.EntryType switch
        {
            TarEntryType.RegularFile or TarEntryType.V7RegularFile or TarEntryType.ContiguousFile => file => CopyData(entry, file),
            TarEntryType.HardLink => file => CopyLinked(entry.LinkName, file),
            TarEntryType.SymbolicLink => throw new ToolException($"is left out, since it is a link (to {entry.LinkName})"),
            _ => throw new ToolException("is left out, since it is neither a file nor a directory"),
        };
        if (job.Has("keep-old-files") && File.Exists(path))
        {
            throw new ToolException("exists already");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        job.Files.Write(path, fill, entry.ModificationTime.UtcDateTime);
        _unpacked.Add(path);
    }

    private static void CopyData(TarEntry entry, Stream target)
    {
        long missing = entry.Length;
        new WatchedStream(entry.DataStream ?? Stream.Null, bytes => missing -= bytes.Length).CopyTo(target);
        if (missing > 0)
        {
            throw new ToolException("the archive is cut short", endsJob: true);
        }
    }

    private void CopyLinked(string name, Stream target)
    {
        if (EntryNames.Place(_folder, name, _dropped) is not { } path || !_unpacked.Contains(path))
        {
            throw new ToolException($"is a link to {name}, which was not unpacked");
        }

        using FileStream source = File.OpenRead(path);
        _unpacking.CountUnpacked(source.Length);
        source.CopyTo(target);
    }

    private void Announce(string name, bool isAside)
    {
        if (job.Has("verbose"))
        {
            Action<string> say = isAside ? job.SayAside : job.Say;
            say(Job.Shown(name));
        }
    }
}
