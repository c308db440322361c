using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Streams;

namespace CosmosKernel.Shell.Editor;

/// <summary>Loads and saves a document in the form that its file had.</summary>
internal sealed class EditedFile(string? path)
{
    public const int LargestSize = 8 * 1024 * 1024;

    private const string Purpose = "to edit this file";

    private bool _endsLastLine = true;

    /// <summary>Null until a new text is first saved.</summary>
    public string? Path { get; private set; } = path;

    public TextForm Form { get; private set; } = TextForm.Utf8;

    public bool CanStore(string text) => Form.Encoding.GetString(Form.Encoding.GetBytes(text)) == text;

    public Document Load(Running.MemoryBudget memory, CodePage legacy)
    {
        if (Path is null || !System.IO.Path.Exists(Path))
        {
            return new("");
        }

        if (File.Exists(Path) && new FileInfo(Path).Length > LargestSize)
        {
            throw new IOException($"the editor takes files of up to {Quantity.Bytes(LargestSize)}");
        }

        memory.Require(File.Exists(Path) ? new FileInfo(Path).Length : 0, Purpose);
        byte[] bytes = File.ReadAllBytes(Path);
        Form = TextForm.Detect(bytes);
        ReadOnlySpan<byte> body = bytes.AsSpan(Form.Mark.Length);
        long characters = Form.Encoding.GetCharCount(body);
        long lines = Math.Max(body.Count((byte)'\n'), body.Count((byte)'\r'));
        memory.Require((characters * sizeof(char)) + Document.EstimateSize(characters, lines), Purpose);
        string text = Form.Encoding.GetString(body);

        // This gives back every byte, whichever code page the file is really in.
        if (text.Contains('\uFFFD') && !body.SequenceEqual(Form.Encoding.GetBytes(text)))
        {
            Form = new(legacy.EncodingName, legacy);
            text = Form.Encoding.GetString(bytes);
        }

        _endsLastLine = text.Length == 0;
        return text.Contains('\0') ? throw new IOException("this is not a text file") : new(text);
    }

    /// <summary>Writes a second file, and lets it take the name only when it is whole and on the disk.</summary>
    public void Save(Document document, string target, Action? flush)
    {
        string folder = System.IO.Path.GetDirectoryName(target) ?? target;
        if (Directory.Exists(target) || Paths.IsSeparator(target[^1]))
        {
            throw new IOException("that names a directory");
        }

        if (new FileInfo(target) is { Exists: true, IsReadOnly: true })
        {
            throw new IOException("the file is read-only");
        }

        string copy = System.IO.Path.Join(folder, $"edit-{Random.Shared.Next():x8}.tmp");
        var file = new FileStream(copy, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        try
        {
            using (file)
            {
                Write(document, file);
            }

            Commands.Files.WholeFile.Replace(copy, KeepCase(folder, target));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or OutOfMemoryException)
        {
            File.Delete(copy);
            throw new IOException(Running.PathErrors.Describe(error, copy), error);
        }

        flush?.Invoke();
        Path = target;
        document.MarkSaved();
    }

    /// <summary>On FAT, <c>edit readme</c> opens <c>README</c>, which must keep its spelling.</summary>
    private static string KeepCase(string folder, string target)
    {
        string name = System.IO.Path.GetFileName(target);
        List<string> names = File.Exists(target) ? Paths.List(folder, "") : [];
        string? spelling = names.Contains(name) ? name : names.Find(other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
        return System.IO.Path.Join(folder, spelling ?? name);
    }

    private void Write(Document document, FileStream file)
    {
        const int BufferSize = 8192;
        file.Write(Form.Mark);
        var writer = new StreamWriter(file, Form.Encoding, BufferSize);
        foreach (Line line in document.Lines)
        {
            writer.Write(line.Text);
            writer.Write(line is { End: "", Text.Length: > 0 } && _endsLastLine ? document.NewLine : line.End);
        }

        writer.Flush();
        file.Flush(flushToDisk: true);
    }
}
