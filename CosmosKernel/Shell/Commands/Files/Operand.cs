using System.IO.Enumeration;
using CosmosKernel.Platform.Files;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Expansion;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Shell.Commands.Files;

/// <summary>A file or directory that a command works on. It need not exist.</summary>
/// <param name="Typed">Its path as the user would write it.</param>
/// <param name="Path">Its full path, without a separator at the end.</param>
internal sealed record Operand(string Typed, string Path)
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    public bool IsDirectory { get; init; }

    /// <summary>How many directories lie between it and the one that the user named.</summary>
    public int Depth { get; init; }

    public string Name => Path[(Path.LastIndexOf('/') + 1)..];

    /// <summary>Safe for a terminal, and on one line. Names are spelled this way in pipes too, which often end at the terminal.</summary>
    public string Shown => Printable.Escape(Typed);

    public bool Exists => System.IO.Path.Exists(Path);

    public FileSystemInfo Info => IsDirectory ? new DirectoryInfo(Path) : new FileInfo(Path);

    public bool EndsWithSeparator => Paths.IsSeparator(Typed[^1]);

    public bool EndsWithDots => Typed.TrimEnd('/', '\\').Split('/', '\\')[^1] is "." or "..";

    /// <summary>True for <c>/</c> as well.</summary>
    public bool IsMountPoint => Path.LastIndexOf('/') == 0;

    public string Volume => Path.Split('/')[1];

    public string ParentPath => Path[..Math.Max(Path.LastIndexOf('/'), 1)];

    public static Operand Resolve(CommandContext context, string typed)
    {
        string path = context.ResolvePath(typed);
        return new Operand(typed, path.Length > 1 ? path.TrimEnd('/') : path) { IsDirectory = Directory.Exists(path) };
    }

    /// <summary>Paths that differ can name one file: by case, by a short alias, or through <c>/bin</c>.</summary>
    public static bool AreSame(string path, string other) =>
        path == other || (IdentityOf(path) is { } identity && identity == IdentityOf(other));

    public static int CompareNames(string left, string right) =>
        string.Compare(left, right, StringComparison.OrdinalIgnoreCase) is not 0 and int order ? order : string.CompareOrdinal(left, right);

    /// <summary>Throws the reason if it is not there.</summary>
    public Operand Require()
    {
        File.GetAttributes(Path);
        return EndsWithSeparator && !IsDirectory ? throw new CommandException("is not a directory") : this;
    }

    /// <summary>Throws the reason if no new file may take its place.</summary>
    public Operand RequireReplaceable() => Info switch
    {
        DirectoryInfo => throw new CommandException("is a directory"),
        FileInfo { Exists: true, IsReadOnly: true } => throw new CommandException("is read-only"),
        _ => this,
    };

    public Operand Child(string name, bool isDirectory) =>
        new(EndsWithSeparator ? Typed + name : $"{Typed}/{name}", $"{Path.TrimEnd('/')}/{name}")
        {
            IsDirectory = isDirectory,
            Depth = Depth + 1,
        };

    /// <summary>What is in the directory, in order.</summary>
    public List<Operand> List()
    {
        List<Operand> children =
            [.. new FileSystemEnumerable<Operand>(Path, (ref entry) => Child(entry.FileName.ToString(), entry.IsDirectory), Everything)];
        children.Sort((left, right) => CompareNames(left.Path, right.Path));
        return children;
    }

    public bool Contains(Operand other)
    {
        for (string path = other.Path; path != "/"; path = path[..Math.Max(path.LastIndexOf('/'), 1)])
        {
            if (AreSame(Path, path))
            {
                return true;
            }
        }

        return Path == "/";
    }

    public static (long Volume, long Id)? IdentityOf(string path) =>
        Volumes.Tree.TryGetStatus(path, out FileStatus status) == FileError.None ? (status.Volume, status.Id) : null;
}
