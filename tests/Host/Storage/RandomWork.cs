using CosmosKernel.Storage.Files;

namespace CosmosKernel.Tests.Host.Storage;

/// <summary>Does random operations to a volume and to a model of it.</summary>
internal sealed class RandomWork(int seed, int largestWrite, int longestName)
{
    private static readonly string[] Stems = ["a", "README", "notes", "Mixed", "longername", "two words", "Größe", "αβγδ", "日本語", "a.b.c", ".hidden", "x+y=z"];
    private static readonly string[] Extensions = ["", ".txt", ".TXT", ".gsi", ".gsi$", ".conf"];

    private readonly Random _random = new(seed);

    public Snapshot Model { get; } = [];

    /// <summary>The file whose stored bytes the last step changed in place, if any.</summary>
    public string Patched { get; private set; }

    public void Step(TestVolume volume)
    {
        string file = Pick(Model.Where(item => item.Value is not null).Select(item => item.Key));
        string any = Pick(Model.Keys);
        Patched = null;
        switch (_random.Next(file is null ? 3 : 13))
        {
            case 0:
                string directory = NewPath();
                volume.MakeDirectory(directory);
                Model[directory] = null;
                break;
            case 1 or 2:
                Write(volume, NewPath());
                break;
            case 3:
                Write(volume, file);
                break;
            case 4 or 5:
                WriteAt(volume, file, Model[file].Length + (_random.Next(3) == 0 ? _random.Next(largestWrite) : 0));
                break;
            case 6:
                WriteAt(volume, Patched = file, _random.Next(Model[file].Length));
                break;
            case 7:
                SetLength(volume, file);
                break;
            case 8 when !Model.Keys.Any(path => IsBelow(path, any)):
                volume.Remove(any);
                Model.Remove(any);
                break;
            case 9:
                Rename(volume, any, NewPath());
                break;
            case 10:
                int name = any.LastIndexOf('/');
                Rename(volume, any, any[..name] + string.Concat(any[name..].Select(letter => _random.Next(2) == 0 ? char.ToUpperInvariant(letter) : char.ToLowerInvariant(letter))));
                break;
            case 11:
                Rename(volume, file, Pick(Model.Where(item => item.Value is not null).Select(item => item.Key)));
                break;
            default:
                string copy = NewPath();
                volume.Write(copy, Model[copy] = volume.Read(file));
                Assert.Equal(Model[file], Model[copy]);
                volume.Remove(file);
                Model.Remove(file);
                break;
        }
    }

    private static bool IsBelow(string path, string directory) => path.StartsWith(directory + '/', StringComparison.Ordinal);

    private string Pick(IEnumerable<string> choices) => choices.ToArray() is [_, ..] all ? all[_random.Next(all.Length)] : null;

    private byte[] Bytes() => TestVolume.Noise(_random.Next(4) == 0 ? 512 * _random.Next(3) : _random.Next(largestWrite), _random.Next());

    private string NewPath()
    {
        while (true)
        {
            string directory = Pick(Model.Where(item => item.Value is null && item.Key.Length < 300).Select(item => item.Key).Append(""));
            string stem = _random.Next(4) == 0 ? new string('n', _random.Next(1, longestName - 5)) : Pick(Stems);
            string path = $"{directory}/{stem}{Pick(Extensions)}";
            if (!Model.Keys.Contains(path, StringComparer.OrdinalIgnoreCase))
            {
                return path;
            }
        }
    }

    private void Write(TestVolume volume, string path) => volume.Write(path, Model[path] = Bytes());

    private void WriteAt(TestVolume volume, string path, int offset)
    {
        byte[] bytes = [1, .. Bytes()];
        using FileHandle file = volume.Open(path);
        file.Write(offset, bytes);
        bytes.CopyTo(Resize(path, Math.Max(Model[path].Length, offset + bytes.Length)), offset);
    }

    private void SetLength(TestVolume volume, string path)
    {
        using FileHandle file = volume.Open(path);
        file.SetLength(Resize(path, _random.Next(Model[path].Length * 3 / 2)).Length);
    }

    private byte[] Resize(string path, int length)
    {
        byte[] bytes = [.. Model[path]];
        Array.Resize(ref bytes, length);
        return Model[path] = bytes;
    }

    private void Rename(TestVolume volume, string from, string to)
    {
        if (IsBelow(to, from))
        {
            TestVolume.Fails(FileError.InvalidArgument, () => volume.Rename(from, to));
            return;
        }

        volume.Rename(from, to);
        foreach ((string path, byte[] bytes) in Model.Where(item => item.Key == from || IsBelow(item.Key, from)).ToArray())
        {
            Model.Remove(path);
            Model[to + path[from.Length..]] = bytes;
        }
    }
}
