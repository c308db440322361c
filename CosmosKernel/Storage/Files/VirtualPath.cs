namespace CosmosKernel.Storage.Files;

/// <summary>An absolute path, as the names along it. Both slashes separate names, and <c>0:</c> at the start means <c>/disk0</c>.</summary>
internal sealed class VirtualPath
{
    public const string DiskPrefix = "disk";
    public const int MaxLength = 4095;
    public const int MaxNameLength = 255;

    private readonly string[] _names;

    private VirtualPath(string[] names, bool namesDirectory)
    {
        _names = names;
        NamesDirectory = namesDirectory;
    }

    public static VirtualPath Root { get; } = new([], namesDirectory: true);

    public ReadOnlySpan<string> Names => _names;

    /// <summary>Whether it was written with a separator at its end.</summary>
    public bool NamesDirectory { get; }

    public static implicit operator VirtualPath(string text) => Root.Resolve(text);

    /// <summary>Whether a name found on a volume can be part of a path, and survives the way through UTF-8.</summary>
    public static bool IsUsableName(ReadOnlySpan<char> name)
    {
        for (int index = 0; index < name.Length; index++)
        {
            if (name[index] is '/' or '\\' or '\0'
                || (char.IsSurrogate(name[index]) && (++index == name.Length || !char.IsSurrogatePair(name[index - 1], name[index]))))
            {
                return false;
            }
        }

        return name is not ("" or "." or "..") && name.Length <= MaxNameLength;
    }

    /// <summary>Reads a path that may be relative to this one. There are no links, so <c>..</c> just drops a name.</summary>
    public VirtualPath Resolve(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
        {
            throw FileSystemException.NotFound();
        }

        bool namesDirectory = text[^1] is '/' or '\\';
        List<string> names = [];
        int digits = text.IndexOfAnyExceptInRange('0', '9');
        if (digits > 0 && text[digits..] is [':'] or [':', '/' or '\\', ..])
        {
            names.Add(string.Concat(DiskPrefix, text[..digits]));
            text = text[(digits + 1)..];
        }
        else if (text[0] is not ('/' or '\\'))
        {
            names.AddRange(_names);
        }

        foreach (Range range in text.SplitAny('/', '\\'))
        {
            ReadOnlySpan<char> name = text[range];
            if (name is ".." && names.Count > 0)
            {
                names.RemoveAt(names.Count - 1);
            }
            else if (name is not ("" or "." or ".."))
            {
                names.Add(name.ToString());
            }
        }

        CheckLengths(names);
        return new VirtualPath([.. names], namesDirectory);
    }

    public override string ToString() => "/" + string.Join('/', _names);

    private static void CheckLengths(List<string> names)
    {
        int length = 0;
        foreach (string name in names)
        {
            length += 1 + name.Length;
            if (name.Length > MaxNameLength || length > MaxLength)
            {
                throw new FileSystemException(FileError.NameTooLong, $"A name can have {MaxNameLength} characters, and a path {MaxLength}");
            }
        }
    }
}
