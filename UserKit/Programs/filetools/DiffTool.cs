using System.Text;
using CosmosKernel.Shell.Streams;
using DiffPlex.Model;

namespace FileTools;

/// <summary>Compares files, and directories by their files. Two that are stored differently are compared by their text.</summary>
internal sealed class DiffTool(Job job)
{
    private const int UsualLinesAround = 3;

    private static readonly char[] Blanks = [' ', '\t', '\r', '\n', '\f', '\v'];

    private readonly Stack<(string Old, string New)> _waiting = [];
    private bool _differs;

    public int Run()
    {
        (string old, string now) = (job.Arguments[0], job.Arguments[1]);
        if (IsDirectory(old) && IsDirectory(now))
        {
            Enter(old, now);
        }
        else
        {
            Compare(IsDirectory(old) ? Join(old, NameOf(now)) : old, IsDirectory(now) ? Join(now, NameOf(old)) : now, isInTree: false);
        }

        while (_waiting.TryPop(out (string Old, string New) pair))
        {
            job.Try(pair.Old, () => Visit(pair.Old, pair.New));
        }

        return _differs ? 1 : 0;
    }

    private static string Join(string folder, string name) => folder is [.., '/' or '\\'] ? folder + name : $"{folder}/{name}";

    private static string NameOf(string path) => path.Split('/', '\\')[^1];

    private static string Stamp(ComparedFile file)
    {
        DateTime time = file.Time.ToLocalTime();
        return $"{Job.Shown(file.Name)}\t{time:yyyy-MM-dd HH:mm:ss.fffffff}00 " + $"{time:zzz}".Replace(":", "");
    }

    private bool IsDirectory(string typed) => Directory.Exists(job.Resolve(typed));

    private bool Exists(string typed) => Path.Exists(job.Resolve(typed));

    private void Differ(string how)
    {
        _differs = true;
        job.Say(Job.Shown(how));
    }

    private void Enter(string old, string now)
    {
        IEnumerable<string> Names(string folder) => IsDirectory(folder)
            ? Directory.GetFileSystemEntries(job.Resolve(folder)).Select(NameOf)
            : [];
        foreach (string name in Names(old).Union(Names(now)).OrderDescending(StringComparer.Ordinal))
        {
            _waiting.Push((Join(old, name), Join(now, name)));
        }
    }

    private void Visit(string old, string now)
    {
        bool areBoth = Exists(old) && Exists(now);
        if (!areBoth && !job.Has("new-file"))
        {
            string only = Exists(old) ? old : now;
            Differ($"Only in {only[..^(NameOf(only).Length + 1)]}: {NameOf(only)}");
        }
        else if (areBoth && IsDirectory(old) != IsDirectory(now))
        {
            string Kind(string typed) => IsDirectory(typed) ? "directory" : "regular file";
            Differ($"File {old} is a {Kind(old)} while file {now} is a {Kind(now)}");
        }
        else if (!IsDirectory(old) && !IsDirectory(now))
        {
            Compare(old, now, isInTree: true);
        }
        else if (job.Has("recursive"))
        {
            Enter(old, now);
        }
        else
        {
            job.Say(Job.Shown($"Common subdirectories: {old} and {now}"));
        }
    }

    private void Compare(string oldName, string newName, bool isInTree)
    {
        bool differs = !AreSameFiles(oldName, newName);
        if (differs && job.Has("brief") && !IgnoresSomething)
        {
            Differ($"Files {oldName} and {newName} differ");
            return;
        }

        if (differs)
        {
            if (Load(oldName) is not { } old || Load(newName) is not { } now)
            {
                return;
            }

            differs = !old.Bytes.AsSpan().SequenceEqual(now.Bytes) && CompareTexts(old, now, isInTree);
        }

        if (!differs && job.Has("report-identical-files"))
        {
            job.Say(Job.Shown($"Files {oldName} and {newName} are identical"));
        }
    }

    private bool IgnoresSomething => job.Has("ignore-case") || IgnoresReturns || !job.Arguments.All(Exists);

    private bool IgnoresReturns => job.Has("strip-trailing-cr") || job.Has("ignore-all-space") || job.Has("ignore-space-change");

    /// <summary>Holds little, so that copies of any size can be checked.</summary>
    private bool AreSameFiles(string oldName, string newName)
    {
        const int PieceSize = 64 * 1024;
        (FileInfo old, FileInfo now) = (new(job.Resolve(oldName)), new(job.Resolve(newName)));
        if (!old.Exists || !now.Exists || old.Length != now.Length)
        {
            return false;
        }

        using FileStream left = old.OpenRead();
        using FileStream right = now.OpenRead();
        byte[] leftPiece = new byte[Math.Min(old.Length, PieceSize)];
        byte[] rightPiece = new byte[leftPiece.Length];
        bool areSame = true;
        for (int count; areSame && (count = left.Read(leftPiece)) > 0;)
        {
            right.ReadExactly(rightPiece, 0, count);
            areSame = leftPiece.AsSpan(0, count).SequenceEqual(rightPiece.AsSpan(0, count));
        }

        return areSame;
    }

    private ComparedFile? Load(string typed)
    {
        ComparedFile? file = null;
        job.Try(typed, () =>
        {
            string path = job.Resolve(typed);
            bool isEmpty = path == "/dev/null" || (job.Has("new-file") && !File.Exists(path));
            using var piped = new MemoryStream();
            (typed == Job.StandardName ? job.Input : Stream.Null).CopyTo(piped);
            byte[] bytes = isEmpty || typed == Job.StandardName ? piped.ToArray() : File.ReadAllBytes(path);
            file = new(typed, bytes, File.Exists(path) ? File.GetLastWriteTimeUtc(path) : DateTime.UnixEpoch, job.ChosenCodePage
                ?? CodePage.Western);
        });
        return file;
    }

    /// <summary>Returns whether they differ.</summary>
    private bool CompareTexts(ComparedFile old, ComparedFile now, bool isInTree)
    {
        if ((old.IsBinary || now.IsBinary) && !job.Has("text"))
        {
            Differ($"{(job.Has("brief") ? "Files" : "Binary files")} {old.Name} and {now.Name} differ");
            return true;
        }

        bool areEncodedAlike = old.Form.HasMark == now.Form.HasMark
            && (old.Form.Name == now.Form.Name || (old.IsAscii && !now.IsWide) || (now.IsAscii && !old.IsWide));
        bool endAlike = old.LineEnd is null || now.LineEnd is null || old.LineEnd == now.LineEnd;
        bool dropsReturns = !endAlike || job.Has("strip-trailing-cr");
        (List<string> oldLines, List<string> newLines) = (old.Split(dropsReturns), now.Split(dropsReturns));
        List<DiffBlock> blocks = LineChanges.Find(oldLines.ConvertAll(KeyOf), newLines.ConvertAll(KeyOf));
        bool areStoredAlike = areEncodedAlike && (endAlike || IgnoresReturns);
        if (blocks.Count == 0 && areStoredAlike)
        {
            return false;
        }

        _differs = true;
        if (job.Has("brief"))
        {
            Differ($"Files {old.Name} and {now.Name} differ");
            return true;
        }

        if (!areStoredAlike)
        {
            string outcome = blocks.Count == 0 ? "their text is the same" : "only their text is compared";
            job.Warn($"{old.Name} is {old.Description}, but {now.Name} is {now.Description}; {outcome}");
        }

        // A patch for a file in a code page must be in that code page.
        bool keepsBytes = areEncodedAlike && !old.IsWide && !job.IsOutputTerminal;
        Encoding encoding = keepsBytes ? (old.IsAscii ? now : old).Form.Encoding : Encoding.UTF8;
        if (blocks.Count > 0)
        {
            Print(old, now, new(job, encoding, oldLines, newLines), blocks, isInTree);
        }

        return true;
    }

    private void Print(ComparedFile old, ComparedFile now, ChangePrinter printer, List<DiffBlock> blocks, bool isInTree)
    {
        int? around = job.Number("lines") ?? (job.Has("unified") ? UsualLinesAround : null);
        if (isInTree)
        {
            string letters = $"{(job.Has("recursive") ? "r" : "")}{(around is null ? "" : "u")}{(job.Has("new-file") ? "N" : "")}";
            job.Say(Job.Shown($"diff {(letters.Length > 0 ? $"-{letters} " : "")}{old.Name} {now.Name}"));
        }

        if (around is null)
        {
            printer.PrintPlain(blocks);
            return;
        }

        job.Say($"--- {Stamp(old)}");
        job.Say($"+++ {Stamp(now)}");
        printer.PrintUnified(blocks, around.Value);
    }

    private string KeyOf(string line)
    {
        line = job.Has("ignore-case") ? line.ToUpperInvariant() : line;
        if (job.Has("ignore-all-space"))
        {
            return string.Concat(line.Split(Blanks));
        }

        if (!job.Has("ignore-space-change"))
        {
            return line;
        }

        string words = string.Join(' ', line.Split(Blanks, StringSplitOptions.RemoveEmptyEntries));
        return words.Length > 0 && Blanks.Contains(line[0]) ? ' ' + words : words;
    }
}
