using System.Runtime.CompilerServices;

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

        bool namesDirectory = IsSeparator(text[^1]);
        ReadOnlySpan<string> start = IsSeparator(text[0]) ? [] : _names;
        if (char.IsAsciiDigit(text[0]) && DriveLength(text) is > 0 and int digits)
        {
            start = new[] { string.Concat(DiskPrefix, text[..digits]) };
            text = text[(digits + 1)..];
        }

        string[] names = new string[start.Length + CountNames(text)];
        int count = 0;
        foreach (string name in start)
        {
            names[count++] = name;
        }

        for (ReadOnlySpan<char> name = TakeName(ref text); !name.IsEmpty; name = TakeName(ref text))
        {
            if (name is "..")
            {
                count = Math.Max(count - 1, 0);
            }
            else if (name is not ".")
            {
                names[count++] = new string(name);
            }
        }

        names = count == names.Length ? names : names[..count];
        CheckLengths(names);
        return new VirtualPath(names, namesDirectory);
    }

    public override string ToString() => "/" + string.Join('/', _names);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSeparator(char character) => (character == '/') | (character == '\\');

    /// <summary>The number of digits, if the text begins like <c>0:\</c>; otherwise 0.</summary>
    private static int DriveLength(ReadOnlySpan<char> text)
    {
        int digits = text.IndexOfAnyExceptInRange('0', '9');
        return digits > 0 && text[digits..] is [':'] or [':', '/' or '\\', ..] ? digits : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountNames(ReadOnlySpan<char> text)
    {
        int count = 0;
        bool followsSeparator = true;
        foreach (char character in text)
        {
            bool isSeparator = IsSeparator(character);
            count += followsSeparator & !isSeparator ? 1 : 0;
            followsSeparator = isSeparator;
        }

        return count;
    }

    // Plain loops: every system call on a path comes here, and names are too short for a vectorized search to pay.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<char> TakeName(ref ReadOnlySpan<char> text)
    {
        int start = 0;
        while (start < text.Length && IsSeparator(text[start]))
        {
            start++;
        }

        int end = start;
        while (end < text.Length && !IsSeparator(text[end]))
        {
            end++;
        }

        ReadOnlySpan<char> name = text[start..end];
        text = text[end..];
        return name;
    }

    private static void CheckLengths(string[] names)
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
